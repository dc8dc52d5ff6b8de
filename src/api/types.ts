import type { Domain } from "../runtime/domain.js";
import type { Fields, Grid, Observers } from "../runtime/run.js";

/** A path, a catalogue name such as `name(option=3)`, or the contents of a file as an object. */
export type Input = string | Readonly<Record<string, unknown>>;

/** Values for parameters: numbers, or formulas such as "1/3". */
export type Settings = Readonly<Record<string, number | string>>;

export type ByAxis<Value> = { readonly t?: Value; readonly x?: Value; readonly y?: Value };

export interface Point {
  readonly x?: number;
  readonly y?: number;
}

export interface WarningOptions {
  /** Receives each warning as it arises, such as one about a file that had to be read by a guess. */
  readonly onWarning?: (warning: string) => void;
}

export interface ProblemOptions extends WarningOptions {
  /** Without a scheme, here or in the problem, one is composed. */
  readonly scheme?: Input;
  readonly set?: Settings;
}

export interface SolveOptions extends ProblemOptions, Observers {
  /** Without a grid, here or in the problem, grids are refined until the accuracy is met. */
  readonly grid?: Grid;
  /** With a grid too, that grid is the coarsest on which the result is given. */
  readonly accuracy?: number;
  /** Where refinement gives up, and returns its best result. The defaults are 60 s and 2e9 bytes. */
  readonly maxSeconds?: number;
  readonly maxBytes?: number;
  readonly at?: readonly Point[];
  /** Times before the end at which the solution is wanted too. */
  readonly times?: readonly number[];
  /** Receives the solution at each of `times`, interpolated between levels, as soon as it is settled: with refinement, at the end. */
  readonly onOutput?: (output: Output) => void;
  /** Also analyse the stability of the scheme on the grid that was used. */
  readonly stability?: boolean;
  /** Direct sums and plain elimination, without the fast algorithms. */
  readonly plain?: boolean;
}

/** The solution at one time. Node (i, j) of a rectangle is stored at i·axes[0].stride + j. */
export interface Output {
  readonly time: number;
  readonly domain: Domain;
  readonly fields: Fields;
}

/** Every formula in a result is text in the language of the files. */
export interface ProblemSummary {
  readonly name: string;
  readonly title?: string;
  readonly equations: readonly string[];
  readonly parameters: Readonly<Record<string, number>>;
}

export interface SchemeSummary {
  /** With its options, as a user would ask for it. */
  readonly name: string;
  readonly title?: string;
  readonly source?: string;
  readonly repairedBy?: string;
  readonly equations: readonly string[];
  readonly step: readonly string[];
  /** The whole declaration. */
  readonly text: string;
}

export interface SolveResult {
  readonly problem: ProblemSummary;
  readonly scheme: SchemeSummary;
  readonly grid: Grid;
  /** One entry for each point of `at`, at the final time: its coordinates, and a key for each field. */
  readonly values: readonly Readonly<Record<string, number>>[];
  /** Over all nodes and fields at the final time, where the problem has an exact solution. */
  readonly errors?: { readonly max: number; readonly byField: Readonly<Record<string, number>> };
  /** Present when grids were refined to meet an accuracy. */
  readonly accuracy?: {
    readonly requested: number;
    readonly estimate: number;
    readonly reached: boolean;
    readonly reason?: string;
  };
  readonly order: ByAxis<string>;
  readonly orderValue: ByAxis<number>;
  readonly truncation: readonly Truncation[];
  /** Present where it was asked for. */
  readonly stability?: Stability;
  /** The algorithms chosen for the solves and the memory sums. */
  readonly methods: readonly string[];
  readonly warnings: readonly string[];
  readonly seconds: { readonly compile: number; readonly solve: number };
  /** The solution at the final time. The command line leaves it, and `code`, out of its JSON. */
  readonly solution: Output;
  /** The TypeScript that ran. */
  readonly code: string;
}

export interface AuditOptions extends WarningOptions {
  readonly problem?: Input;
  readonly grid?: Grid;
  readonly set?: Settings;
  /** How many powers of each step to give. */
  readonly terms?: number;
}

/** The leading terms of what is left when a smooth solution of one equation is put into the step. */
export interface Truncation {
  readonly field: string;
  readonly terms: readonly { readonly steps: string; readonly coefficient: string }[];
}

export interface Claim {
  readonly axis: keyof Grid;
  readonly claimed: string;
  readonly verdict: "confirmed" | "exceeded" | "refuted" | "undecided";
  /** The order that the scheme has: that of its truncation error, or less where the rows at the ends spoil it. */
  readonly found?: string;
  /** For a refuted claim, the term responsible. */
  readonly reason?: string;
}

export interface Stability {
  readonly kind: "unconditional" | "conditional" | "unstable" | "unknown";
  readonly condition?: string;
  /** False where the condition or the step was found numerically. */
  readonly closedForm?: boolean;
  readonly maxStep?: number;
  /** With no space derivative: where ht^a·λ may lie for the test equation whose right side is λu. */
  readonly region?: { readonly description: string; readonly boundary: readonly (readonly [number, number])[] };
  /** The largest growth in a step for each θ, at some time steps. It needs a problem and a grid. */
  readonly amplification?: readonly {
    readonly ht: number;
    readonly points: readonly (readonly [theta: number, growth: number])[];
  }[];
  readonly notes: readonly string[];
}

export interface SchemeAudit {
  readonly kind: "scheme";
  readonly scheme: SchemeSummary;
  readonly problem?: ProblemSummary;
  /** Null where no expansion exists; the notes say why. */
  readonly consistent: boolean | null;
  /** Conditions such as `ht^2/hx^2 -> 0`, without which the scheme is not consistent. */
  readonly consistencyConditions: readonly string[];
  /** "exact" where no term is left; an axis is absent where no expansion gives its order. */
  readonly order: ByAxis<string>;
  readonly orderValue: ByAxis<number>;
  readonly truncation: readonly Truncation[];
  /** The order in time that `start` allows, where that is below the order of `step`. */
  readonly startLowersOrder?: { readonly order: string; readonly orderValue?: number };
  readonly claims: readonly Claim[];
  readonly stability: Stability;
  readonly notes: readonly string[];
  /** False if a claim is refuted, or the scheme is inconsistent or unstable. */
  readonly passed: boolean;
}

export interface VerifyOptions extends Observers, WarningOptions {
  readonly problem?: Input;
  readonly set?: Settings;
  /** Measure on a smooth solution that is made for the purpose, also where a problem is given. */
  readonly manufactured?: boolean;
  /** The coarsest grid. */
  readonly grid?: Grid;
  readonly norm?: "max" | "l2" | "h1";
  readonly over?: "final" | "all";
}

export interface Convergence {
  /** Absent where no expansion gives an order; the claim is then what is tested. */
  readonly predicted?: number;
  readonly claimed?: number;
  /** Absent where the errors are at the level of rounding. */
  readonly measured?: number;
  readonly passed: boolean;
  readonly against: "exact" | "finer grid";
  readonly rows: readonly { readonly grid: Grid; readonly error: number; readonly order?: number }[];
}

export interface VerifyResult {
  readonly passed: boolean;
  readonly audit: SchemeAudit;
  readonly problem: ProblemSummary;
  readonly norm: NonNullable<VerifyOptions["norm"]>;
  readonly over: NonNullable<VerifyOptions["over"]>;
  readonly order: ByAxis<Convergence>;
  /** Why it did not pass, and what limits the measurement. */
  readonly notes: readonly string[];
  /** The error against the exact solution on the finest grid, where there is one. */
  readonly error?: { readonly grid: Grid; readonly value: number };
  readonly code: string;
}

export interface GenerateOptions extends ProblemOptions {
  /** The folder to write to. */
  readonly out: string;
  /** Also write one JavaScript module that holds the runtime and needs nothing installed. */
  readonly standalone?: boolean;
}

export interface GenerateResult {
  readonly files: readonly string[];
  readonly order: ByAxis<string>;
  readonly warnings: readonly string[];
}
