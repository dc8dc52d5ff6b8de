export { convolution } from "./convolution.js";
export { interpolant } from "./interpolant.js";
