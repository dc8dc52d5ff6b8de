export { list, show } from "./api/catalogue.js";
export type { ListedOperator, ListedScheme, Listing, ListOptions, Shown } from "./api/catalogue.js";
export type * from "./api/types.js";
export { InputError } from "./language/source.js";
export { RunError, SetupError } from "./runtime/errors.js";
export type { Grid, State } from "./runtime/run.js";
export { mittagLeffler } from "./runtime/special/index.js";
export { delaySineSeries, type DelaySineSeriesOptions } from "./study/delay-sine-series.js";
