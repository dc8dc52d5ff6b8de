/** A calculation that has no value or is past a limit, such as a division by zero. */
export class AlgebraError extends Error {
  override readonly name = "AlgebraError";
}
