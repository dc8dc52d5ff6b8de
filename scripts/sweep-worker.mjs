// The worker of a sweep that runs from the source. A thread does not inherit the TypeScript loader of its parent.
import { register } from "tsx/esm/api";

register();
export default (await import("../src/sweep/worker.ts")).default;
