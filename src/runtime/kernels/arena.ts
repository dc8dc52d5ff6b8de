import { SetupError } from "../errors.js";
import { binary, type Kernels } from "./binary.js";

export type { Kernels };

/** Zeroed views of one private memory, which never grows. The kernels take a view's byteOffset as its pointer. */
export type Arena<Name extends string> = { readonly kernels: Kernels } & { readonly [name in Name]: Float64Array };

const PAGE_BYTES = 65536;
const MOST_PAGES = 65535;
const ALIGNMENT = 64;
/** The start of each memory is scratch space, which any kernel may overwrite. */
const SCRATCH_BYTES = 16384;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  if (typeof Buffer === "function") return new WebAssembly.Module(Buffer.from(binary, "base64"));
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** One view for each entry of `lengths`, with that many numbers. */
export function arena<Name extends string>(lengths: Record<Name, number>): Arena<Name> {
  let end = SCRATCH_BYTES;
  const places = Object.entries<number>(lengths).map(([name, length]) => {
    const offset = end;
    end += Math.ceil((8 * length) / ALIGNMENT) * ALIGNMENT;
    return { name, offset, length };
  });
  const pages = Math.ceil(end / PAGE_BYTES);
  if (pages > MOST_PAGES) {
    throw new SetupError(`this grid needs ${(end / 2 ** 30).toFixed(1)} GB in one piece, but WebAssembly allows 4 GB`);
  }
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  compiled ??= compile();
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  const views = places.map(({ name, offset, length }) => [name, new Float64Array(memory.buffer, offset, length)]);
  return { kernels, ...Object.fromEntries(views) };
}
