export { centred, Generating, polylog, polynomial } from "./generating.js";
export type { MapName } from "./series-rules.js";
