export { auditReport, verifyReport } from "./audit.js";
export { compareReport } from "./compare.js";
export type { ReportOptions } from "./page.js";
export { type FrameRecorder, frameRecorder, type Recording } from "./recorder.js";
export { solveReport, type SolveReportOptions } from "./solve.js";
