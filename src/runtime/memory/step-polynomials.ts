/**
 * The polynomials that rise by 1 across one gap between points, and by 0 across the others. An interpolant is its value
 * at one point plus these times its increments. Newton's form is built from the gaps, so that no divided difference
 * cancels however unequal they are, and takes the points nearest to x first, which is stable at high degree.
 */
export class StepPolynomials {
  /** The caller's input to `update`. */
  readonly gaps: Float64Array;
  /** The output of `evaluate`, for each gap. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly points: Float64Array;
  /** The difference of polynomial i over points a … b, at (a·pitch + b)·pitch + i. */
  private readonly differences: Float64Array;
  private readonly pitch: number;
  private degree = 0;
  private origin = 0;

  constructor(highestDegree: number) {
    this.pitch = highestDegree + 1;
    this.gaps = new Float64Array(highestDegree);
    this.values = new Float64Array(highestDegree);
    this.slopes = new Float64Array(highestDegree);
    this.points = new Float64Array(this.pitch);
    this.differences = new Float64Array(this.pitch ** 3);
  }

  /** Takes up the first `degree` gaps. Point `origin` is at x = 0, and every polynomial vanishes there. */
  update(degree: number, origin: number): void {
    const { gaps, points, differences, pitch } = this;
    this.degree = degree;
    this.origin = origin;
    points[origin] = 0;
    for (let a = origin; a < degree; a++) points[a + 1] = points[a] + gaps[a];
    for (let a = origin; a > 0; a--) points[a - 1] = points[a] - gaps[a - 1];
    for (let a = degree - 1; a >= 0; a--) {
      for (let b = a + 1, span = 0; b <= degree; b++) {
        span += gaps[b - 1];
        const place = (a * pitch + b) * pitch;
        for (let i = a; i < b; i++) {
          differences[place + i] =
            (b === a + 1 ? 1 : differences[place + pitch * pitch + i] - differences[place - pitch + i]) / span;
        }
      }
    }
  }

  /** For x ≥ 0. */
  evaluate(x: number): void {
    const { values, slopes, points, differences, pitch, degree, origin } = this;
    let a = origin;
    while (a < degree && points[a + 1] - x < x - points[a]) a++;
    for (let i = 0; i < degree; i++) {
      values[i] = i >= origin && i < a ? 1 : 0;
      slopes[i] = 0;
    }
    for (let b = a, product = x - points[a], derivative = 1; b - a < degree;) {
      const next = b === degree || (a > 0 && x - points[a - 1] < points[b + 1] - x) ? --a : ++b;
      const place = (a * pitch + b) * pitch;
      for (let i = a; i < b; i++) {
        values[i] += product * differences[place + i];
        slopes[i] += derivative * differences[place + i];
      }
      derivative = product + derivative * (x - points[next]);
      product *= x - points[next];
    }
  }
}
