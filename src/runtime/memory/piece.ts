import type { Layout } from "./layout.js";
import { legendreProjection } from "./legendre.js";
import { StepPolynomials } from "./step-polynomials.js";

/** A part of a piece on which the interpolant is a Legendre series in t. */
export interface Panel {
  length: number;
  /** The time from its right end to that of the piece. */
  gap: number;
  degree: number;
  /** A series for each stored row that the piece depends on: of p, and of length·p′. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

/** Towards the start, where a power of t is singular, panels halve until the kernel is constant on the last. */
const MOST_HALVINGS = 44;
const HIGHEST_DEGREE = 40;

/** The shapes that are the same on every mesh, kept for the next run. */
const rigidShapes = new Map<string, Panel>();

function addMultiple(target: Float64Array, place: number, factor: number, row: Float64Array): void {
  for (let j = 0; j < row.length; j++) target[place + j] += factor * row[j];
}

/** The first `fraction` of one piece at a time, as panels. They are recomputed only when its shape changes. */
export class Piece {
  /** Only the first `panelCount` are in use. */
  readonly panels: Panel[] = [];
  panelCount = 1;
  /** The stored rows that it depends on begin with those of this step. */
  firstStep = 0;
  rowCount = 0;
  /** The length of a panel's tables. */
  readonly room: number;
  private readonly polynomials: StepPolynomials;
  /** Whether all its points lie in its own step, so that its shape never changes. */
  private readonly rigid: boolean;
  private index = 0;
  private increments = 0;
  private origin = 0;

  constructor(
    private readonly layout: Layout,
    private readonly fraction: number,
  ) {
    const { nodes, power } = layout.options;
    const degree = nodes.length + layout.behind + layout.ahead;
    this.polynomials = new StepPolynomials(degree);
    const rows = (1 + layout.behind + layout.ahead) * layout.rowsPerStep;
    this.room = rows * (1 + (power === 1 ? degree : HIGHEST_DEGREE));
    this.rigid = power === 1 && degree === nodes.length;
    if (!this.rigid) return;
    const key = `${nodes} ${fraction} ${layout.valueRows}`;
    if (!rigidShapes.has(key)) {
      this.reshape(1, 1);
      rigidShapes.set(key, this.panels[0]);
    }
    this.panels[0] = { ...rigidShapes.get(key)! };
    this.rowCount = rows;
  }

  /** Becomes piece k, as it is while `newest` is the last level. */
  select(k: number, newest: number): void {
    const { layout } = this;
    if (this.rigid) this.firstStep = k;
    else this.reshape(k, newest);
    if (layout.options.power === 1) this.panels[0].length = this.fraction * layout.length(k);
  }

  private reshape(k: number, newest: number): void {
    const { layout } = this;
    this.index = k;
    this.firstStep = Math.max(1, k - layout.behind);
    const unchanged = this.measureGaps(Math.min(newest, k + layout.ahead));
    if (!unchanged) this.polynomials.update(this.increments, this.origin);
    if (layout.options.power !== 1) this.subdivide();
    else if (!unchanged) this.expandInOnePanel();
  }

  private expandInOnePanel(): void {
    const { layout, origin } = this;
    const panel = this.panel(0);
    panel.degree = this.increments - 1 + layout.valueRows;
    this.expand(panel, 0, this.fraction, true);
    if (this.fraction < 1) return;
    // The rise over the piece is known exactly, while the slopes may be huge next to a tiny step.
    for (let i = 0; i < this.increments; i++) {
      const inside = i >= origin && i < origin + layout.options.nodes.length;
      panel.slopes[this.rowOf(i) * (panel.degree + 1)] = inside ? 1 : 0;
    }
  }

  private rowOf(increment: number): number {
    const { valueRows, options } = this.layout;
    return increment + valueRows * (1 + Math.floor(increment / options.nodes.length));
  }

  /** The gaps between the points, in units of the piece. Returns whether they are as before. */
  private measureGaps(lastStep: number): boolean {
    const { layout, index, firstStep } = this;
    const { nodes, power } = layout.options;
    const { gaps } = this.polynomials;
    const increments = (lastStep - firstStep + 1) * nodes.length;
    let unchanged = increments === this.increments && index - firstStep === this.origin;
    this.increments = increments;
    this.rowCount = (lastStep - firstStep + 1) * layout.rowsPerStep;
    this.origin = index - firstStep;
    const unit = this.rise(layout.knot(index - 1), layout.length(index));
    for (let step = firstStep, i = 0; step <= lastStep; step++) {
      const length = layout.length(step);
      for (let r = 0, from = 0; r < nodes.length; from = nodes[r++], i++) {
        const share = nodes[r] - from;
        const gap =
          power === 1
            ? share * (length / unit)
            : this.rise(layout.knot(step - 1) + from * length, share * length) / unit;
        unchanged &&= gap === gaps[i];
        gaps[i] = gap;
      }
    }
    return unchanged;
  }

  /** (t + length)^power − t^power */
  private rise(t: number, length: number): number {
    const { power } = this.layout.options;
    return power === 1 ? length : -((t + length) ** power) * Math.expm1(-power * Math.log1p(length / t));
  }

  private panel(number: number): Panel {
    const { room } = this;
    return (this.panels[number] ??= {
      length: 0,
      gap: 0,
      degree: 0,
      values: new Float64Array(room),
      slopes: new Float64Array(room),
    });
  }

  /** Panels no longer than their distance from the start, on which the series of a power converges fast. */
  private subdivide(): void {
    const { layout, index } = this;
    const { power } = layout.options;
    const left = layout.knot(index - 1);
    const length = layout.length(index);
    const whole = this.fraction * length;
    this.panelCount = 0;
    for (let rest = whole; rest > 0;) {
      const innermost = this.panelCount === MOST_HALVINGS;
      const panel = this.panel(this.panelCount++);
      const before = rest <= left || innermost ? 0 : rest / 2;
      panel.gap = whole - rest;
      panel.length = rest - before;
      const extra = Math.ceil(32 / Math.acosh(1 + (2 * (left + before)) / panel.length));
      panel.degree = innermost ? this.increments : Math.min(HIGHEST_DEGREE, this.increments * Math.ceil(power) + extra);
      if (innermost) this.expand(panel, 0, this.rise(left, rest) / this.rise(left, length), true);
      else this.expand(panel, before, panel.length, false);
      rest = before;
    }
  }

  /** Projects the step polynomials on a panel, given in their own variable if `straight`, else in time from the knot. */
  private expand(panel: Panel, from: number, width: number, straight: boolean): void {
    const { polynomials, layout } = this;
    const { power } = layout.options;
    const count = panel.degree + 1;
    const { nodes, matrix } = legendreProjection(count);
    const left = layout.knot(this.index - 1);
    const unit = this.rise(left, layout.length(this.index));
    const values = panel.values.fill(0);
    const slopes = panel.slopes.fill(0);
    for (let g = 0; g < count; g++) {
      const place = from + width * nodes[g];
      polynomials.evaluate(straight ? place : this.rise(left, place) / unit);
      const stretch = straight ? width : (width * power * (left + place) ** (power - 1)) / unit;
      for (let i = 0; i < this.increments; i++) {
        const place = this.rowOf(i) * count;
        addMultiple(slopes, place, stretch * polynomials.slopes[i], matrix[g]);
        if (layout.valueRows > 0) addMultiple(values, place, polynomials.values[i], matrix[g]);
      }
    }
    if (layout.valueRows > 0) values[this.origin * layout.rowsPerStep * count] = 1;
  }
}
