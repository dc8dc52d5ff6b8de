export { convolution } from "./convolution.js";
export { interpolant } from "./interpolant.js";
export type { Convolution, ConvolutionOptions, FractionalTerm, Interpolant, InterpolantOptions } from "./types.js";
