import { type Generating, polynomial } from "../generating/index.js";
import { ModalConvolution } from "./modal-convolution.js";
import { fitModes } from "./modes.js";
import { reproduces } from "./reproduces.js";
import { StoredConvolution } from "./stored-convolution.js";
import type { Convolution, ConvolutionOptions } from "./types.js";

/** The lags kept exact. The longer windows wait for singularities other than z = 1 to die away. */
const WINDOWS = [6, 16, 32, 64, 128, 256];
const FFT_BLOCK = 64;

function modal(options: ConvolutionOptions): Convolution | undefined {
  const { weights, steps } = options;
  let known: Generating | undefined;
  const differenced = (): Generating => (known ??= weights.times(polynomial([1, -2, 1])));
  const kernel = {
    at: (lag: number) => weights.coefficients(lag, lag)[0],
    // Growing weights have no density in the proper sense, but their second differences have one.
    density: (s: number) => weights.jump(s) ?? (differenced().jump(s) ?? 0) / Math.expm1(s) ** 2,
  };
  // Where k·w_k falls, the old levels hold little of the whole weight, and their share needs fewer digits.
  const isSummable = steps * Math.abs(kernel.at(steps)) < 0.8 * WINDOWS[0] * Math.abs(kernel.at(WINDOWS[0]));
  for (const window of WINDOWS.filter((window) => 2 * window < steps)) {
    for (const growing of [false, true]) {
      const tolerance = isSummable && !growing ? 1e-12 : 1e-13;
      const modes = fitModes(kernel, {
        shortest: window + 1,
        longest: steps,
        growing,
        spacing: 0.22,
        tolerance,
      });
      if (reproduces(weights, modes, window, steps, tolerance)) return new ModalConvolution(options, modes, window);
    }
  }
  return undefined;
}

/** The memory of a convolution in time, by the cheapest method that reproduces its weights. */
export function convolution(options: ConvolutionOptions): Convolution {
  const { weights, size, steps, plain } = options;
  // A short run costs less than the fit, or than the modes would at each step.
  const short = steps <= 100 || steps * steps * (size + 4) < 4e6;
  if (plain) return new StoredConvolution(options, steps + 1);
  if (weights.highest < Math.min(steps, 256)) return new ModalConvolution(options, [], Math.max(weights.highest, 0));
  if (short) return new StoredConvolution(options, steps + 1);
  return modal(options) ?? new StoredConvolution(options, FFT_BLOCK);
}
