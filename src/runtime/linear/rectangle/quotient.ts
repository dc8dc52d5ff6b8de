import type { AxisMatrix } from "./axis-matrix.js";
import { coordinates, type AxisBasis } from "./span.js";
import { Square } from "./square.js";
import { Tiled } from "./tiled.js";
import { norm } from "../vectors.js";
import type { Workspace } from "./workspace.js";

/** How much larger than a matrix its two parts along F and B may be. */
const MOST_CANCELLATION = 1e4;
/** Q is tiled once it has served this often. */
const USES_BEFORE_TILING = 4;

function isDominant({ closed }: AxisMatrix): boolean {
  return closed.every(({ first, values }, i) => {
    const total = values.reduce((sum, value) => sum + Math.abs(value), 0);
    return total > 0 && Math.abs(values[i - first]) >= 0.55 * total;
  });
}

/** (f, b) with matrix = f·F + b·B, all three given by their coordinates. */
function shares(factor: Float64Array, mass: Float64Array, matrix: Float64Array): Float64Array | undefined {
  const found = coordinates([factor, mass], matrix);
  return found && Math.abs(found[1]) * norm(mass) <= MOST_CANCELLATION * norm(matrix) ? found : undefined;
}

/** The banded, well-conditioned matrix B that spans, with F, most of the matrices of the axis. */
export function chooseMass(basis: AxisBasis, factor: Float64Array): Float64Array | undefined {
  const all = [...basis.coordinates.values()];
  const spanned = (mass: Float64Array): number => all.filter((matrix) => shares(factor, mass, matrix)).length;
  return [...basis.coordinates]
    .filter(([matrix, weights]) => !basis.used(weights).some(({ dense }) => dense) && isDominant(matrix))
    .map(([, weights]) => weights)
    .sort((a, b) => spanned(b) - spanned(a))[0];
}

/** Q = F⁻¹B on one axis, for the solved factor F and a mass matrix B. On y it is stored transposed. */
export class Quotient {
  readonly matrix: Square;
  private readonly spares: readonly Square[];
  private tiled: Tiled | undefined;
  private uses = 0;
  private reciprocal: Square | undefined;
  private reciprocalIsCurrent = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly basis: AxisBasis,
    private readonly transposed: boolean,
    private readonly factor: Float64Array,
    private readonly mass: Float64Array,
  ) {
    this.matrix = new Square(workspace, basis.size);
    this.spares = [0, 1].map((k) => new Square(workspace, basis.size, workspace.scratch[k]));
  }

  /** Reads the coordinates of F again. */
  update(): void {
    this.divide(this.mass, this.factor, this.matrix);
    this.reciprocalIsCurrent = false;
    this.uses = 0;
  }

  /** Q, in the best form for one more product. */
  product(): Square | Tiled {
    if (++this.uses === USES_BEFORE_TILING) (this.tiled ??= new Tiled(this.workspace, this.matrix)).update();
    return (this.uses >= USES_BEFORE_TILING && this.tiled) || this.matrix;
  }

  shares(matrix: Float64Array): Float64Array | undefined {
    return shares(this.factor, this.mass, matrix);
  }

  /** Q⁻¹, stored like Q. */
  inverse(): Square {
    this.reciprocal ??= new Square(this.workspace, this.basis.size);
    if (!this.reciprocalIsCurrent) this.divide(this.factor, this.mass, this.reciprocal);
    this.reciprocalIsCurrent = true;
    return this.reciprocal;
  }

  private divide(numerator: Float64Array, denominator: Float64Array, result: Square): void {
    const { members } = this.basis;
    const [first, second] = this.spares;
    result.assemble(members, numerator);
    first.assemble(members, denominator);
    const split = result.isCentrosymmetric() && first.isCentrosymmetric();
    second.setFolded(first, split);
    first.setFolded(result, split).divideBy(second);
    if (this.transposed) result.setTransposed(first);
    else result.set(first);
  }
}
