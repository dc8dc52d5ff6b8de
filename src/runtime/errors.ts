/** The part of a problem, or of its scheme, that is at fault. */
export type SetupSubject = "grid" | "lag" | "history" | "initial" | "condition" | "root" | "weights";

/** The grid or the parameters do not suit the solver. Nothing has been computed. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  constructor(
    message: string,
    readonly subject?: SetupSubject,
  ) {
    super(message);
  }
}

/** A lag is not a whole number of steps. `fits` is the next number of steps for which it is, if one is near. */
export class LagError extends SetupError {
  constructor(
    message: string,
    readonly fits?: number,
  ) {
    super(message, "lag");
  }
}

/** A generating function has no weights. */
export class WeightsError extends SetupError {
  constructor(message: string) {
    super(message, "weights");
  }
}

/** A run that failed on its way: a blow-up, a singular step, an iteration that does not converge. */
export class RunError extends Error {
  override readonly name = "RunError";
}
