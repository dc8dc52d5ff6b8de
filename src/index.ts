export { audit } from "./api/audit.js";
export { list, show } from "./api/catalogue.js";
export { compare } from "./api/compare.js";
export { generate } from "./api/generate.js";
export { solve } from "./api/solve.js";
export { merge, sweep } from "./sweep/index.js";
export { verify } from "./api/verify.js";
export { weights } from "./api/weights.js";

export { InputError } from "./language/source.js";
export { RunError, SetupError } from "./runtime/errors.js";

export { mittagLeffler } from "./runtime/special/index.js";
export { delaySineSeries, type DelaySineSeriesOptions } from "./study/delay-sine-series.js";

export type { OperatorAudit } from "./analysis/operator-audit.js";
export type { Listing, ListOptions, Shown, ShowOptions } from "./api/catalogue.js";
export type { CompareOptions, CompareResult } from "./api/compare.js";
export type { MergeOptions, MergeResult, SweepOptions, SweepResult, SweepRow } from "./sweep/index.js";
export type * from "./api/types.js";
export type { WeightsOptions, WeightsResult } from "./api/weights.js";
export type { Grid, State } from "./runtime/run.js";
