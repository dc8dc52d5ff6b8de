/** Bounds on input, well above real use. Past one, the input is refused rather than read slowly. */
export const LIMITS = {
  /** Bytes in a file, or characters in a document. */
  fileSize: 16_000_000,
  /** Values in a document. A mesh of 20,000 nodes has about 220,000. */
  values: 1_000_000,
  /** Lines in a document. */
  lines: 500_000,
  /** Keys and dashes outside brackets, which cost far more to read than values inside them. */
  blockEntries: 250_000,
  /** Lists and mappings inside one another. */
  nesting: 64,
  /** Values and characters that all the aliases of a document stand for. */
  aliasedSize: 1_000_000,
  /** Characters in a formula. */
  formulaLength: 200_000,
  /** Levels of a formula's tree, so that recursive passes cannot overflow the stack. */
  formulaDepth: 256,
  /** The same, with the definitions written out. */
  expandedDepth: 400,
  /** Nodes of a formula's tree. The middle of a chained comparison counts twice. */
  formulaNodes: 200_000,
  /** Parts of an expression, with the definitions written out. */
  expandedNodes: 20_000,
  /** Digits of a number, and the size of its exponent: literals become exact rationals. */
  numberDigits: 1000,
  /** Definitions that use one another. */
  definitionDepth: 100,
  /** Terms of a sum with fixed limits, and the power of a Taylor coefficient. */
  seriesTerms: 200,
  /** Points by which an index or a power of z reaches out, where that is a fixed number. */
  stencilReach: 200,
  /** Integrals and roots inside one another. */
  nestedIntegrals: 3,
  /** Offsets under an operator's `points`. */
  stencilPoints: 41,
  /** Names under one key, such as `parameters` or `define`. */
  names: 1000,
  /** Equations of a system. */
  equations: 100,
  /** Files that one declaration imports, directly or not. */
  importedFiles: 100,
  /** Symbolic work in reading a file, or in matching and lowering a scheme. */
  readingWork: 1_000_000,
  /** The same in planning a solver. */
  planningWork: 1_000_000,
  /** The same in deriving a truncation error, for each term asked for; for an operator, for each two. */
  analysisWork: 2_000_000,
  /** The same in deriving the symbol of a step. */
  stabilityWork: 1_000_000,
} as const;

/** What to try where symbolic work is past its limit. */
export const LESS_WORK = "Give some parameters or constants a value, or use fewer terms or a lower order.";
