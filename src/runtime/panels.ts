import { RunError } from "./errors.js";
import { gaussLegendre, type QuadratureRule } from "./quadrature/gauss.js";
import type { TimeMesh } from "./time-mesh.js";

/** Which nodes are wanted, by their time: all, those up to level n − 1, or those after it. */
export type PanelPart = "all" | "known" | "newest";

const END_RULES = {
  left: { nodes: [0], weights: [1] },
  trapezoid: { nodes: [0, 1], weights: [0.5, 0.5] },
};

/** A composite rule for an integral over the past, with panels about a step long. */
export class Panels {
  count = 0;
  readonly nodes: number[] = [];
  readonly weights: number[] = [];
  private readonly rule: QuadratureRule;
  /** Even panels from end to end, in place of panels that end at the levels. */
  private readonly isEven: boolean;
  private readonly longestStep: number = 0;

  constructor(
    private readonly times: TimeMesh,
    rule: "left" | "trapezoid" | number,
    private readonly part: PanelPart,
  ) {
    this.rule = typeof rule === "number" ? gaussLegendre(rule) : END_RULES[rule];
    this.isEven = typeof rule !== "number" && times.uniform;
    for (let n = times.uniform ? times.steps : 1; n <= times.steps; n++) {
      this.longestStep = Math.max(this.longestStep, times.step(n));
    }
  }

  /** Lays out ∫ ds from `from` to `to` during step n, where the integrand reads the time origin + rate·s. */
  layOut(n: number, from: number, to: number, origin: number, rate: number): void {
    const { times, part, rule } = this;
    if (!Number.isFinite(to - from)) throw new RunError(`an integral over the past runs from ${from} to ${to}`);
    this.count = 0;
    const early = Math.min(origin + rate * from, origin + rate * to);
    const late = Math.max(origin + rate * from, origin + rate * to);
    const scale = Math.sign(to - from) / Math.abs(rate);
    const split = times.at(n - 1) + 1e-9 * times.step(n);
    const addPanels = (start: number, end: number): void => {
      if (!(end > start) || (part === "newest" && end <= split)) return;
      const panels = Math.max(1, Math.ceil((end - start) / this.longestStep - 1e-9));
      const length = (end - start) / panels;
      for (let p = 0; p < panels; p++) {
        for (let q = 0; q < rule.nodes.length; q++) {
          const time = start + (p + rule.nodes[q]) * length;
          if (part !== "all" && time > split !== (part === "newest")) continue;
          this.add((time - origin) / rate, scale * length * rule.weights[q], rule.nodes[q] === 0 && p > 0);
        }
      }
    };
    if (this.isEven) return addPanels(early, late);
    let start = early;
    const first = Math.max(Math.floor(times.levelOf(early)) + 1, part === "newest" ? n - 1 : 0);
    for (let level = first, last = times.levelOf(late); level < last && level <= n; level++) {
      addPanels(start, (start = times.at(level)));
    }
    addPanels(start, late);
  }

  /** The first node of a panel may be the last of the panel before. */
  private add(node: number, weight: number, mayRepeat: boolean): void {
    if (mayRepeat && this.count > 0 && this.nodes[this.count - 1] === node) this.weights[this.count - 1] += weight;
    else [this.nodes[this.count], this.weights[this.count++]] = [node, weight];
  }
}
