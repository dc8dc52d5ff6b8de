/** The grid or the parameters do not suit the solver. Nothing has been computed. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

/** A run that failed on its way: a blow-up, a singular step, an iteration that does not converge. */
export class RunError extends Error {
  override readonly name = "RunError";
}
