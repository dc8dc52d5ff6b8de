export { ceil, floor } from "./elementary.js";
export { erf, erfc } from "./erf.js";
export { gamma, logGamma, reciprocalGamma } from "./gamma.js";
export { mittagLeffler, mittagLefflerDerivative } from "./mittag-leffler.js";
export { polygamma, zeta } from "./zeta.js";
