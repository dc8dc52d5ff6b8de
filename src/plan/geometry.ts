import { add, mul, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, ONE, STEP, X, Y, ZERO } from "../algebra/expr.js";
import type { Problem } from "../language/problem.js";
import { type Block, type Builder, Extent } from "./builder.js";
import { entry, member, option, runtime, type Statement } from "./program.js";

/** Some nodes or points, and the loops that visit them. */
export interface Region {
  /** The index, at the node in hand, into an array of this extent. */
  indexFor(extent: Extent): Expr;
  around(body: Statement[]): Statement[];
  /** The same nodes in a single loop, for expressions with no array along one axis only. */
  readonly flat?: Region;
}

/** The variables that describe the domain, and its regions. */
export class Geometry {
  readonly domain: Sym;
  readonly size: Sym;
  readonly axes: readonly Sym[];
  /** How many arrays over the nodes have been allocated. */
  arrayCount = 0;
  /** The arrays that stay at one place, unlike the views of levels. */
  private readonly allocated = new Set<Expr>();
  private readonly counts: readonly Sym[];
  private readonly indices: readonly Sym[];

  constructor(
    private readonly builder: Builder,
    private readonly problem: Problem,
    grid: Expr,
    isPeriodic: readonly boolean[],
  ) {
    const { setup } = builder;
    const ranges = problem.axes.map((axis, a) => {
      const [from, to] = problem.ranges[axis] ?? [];
      return { from, to, intervals: member(grid, axis), periodic: isPeriodic[a] || undefined };
    });
    const mesh = problem.mesh && builder.define("triangulation", runtime("givenMesh", option("mesh")));
    this.domain = builder.define("domain", mesh ? runtime("triangulated", mesh) : runtime("box", ...ranges));
    this.size = builder.define("size", member(this.domain, "size"));
    this.axes = mesh
      ? []
      : problem.axes.map((axis, a) => builder.define(`${axis}Axis`, entry(member(this.domain, "axes"), a)));
    this.counts = this.axes.map((axis, a) =>
      this.axes.length === 1 ? this.size : builder.define(`n${problem.axes[a]}`, member(axis, "count")),
    );
    this.indices = ["i", "j", "k"].map((name) => builder.fresh(name));
    problem.axes.forEach((axis, a) => {
      const extent = this.axes.length < 2 ? Extent.Nodes : a === 0 ? Extent.AlongX : Extent.AlongY;
      const value = mesh ? member(mesh, axis) : member(this.axes[a], "nodes");
      setup.add({ kind: "define", name: builder.bind(AXIS[axis], setup, extent, axis), value });
      if (!mesh)
        setup.add({
          kind: "define",
          name: builder.bind(STEP[axis], setup, Extent.Scalar, `h${axis}`),
          value: member(this.axes[a], "step"),
        });
    });
  }

  get isPoint(): boolean {
    return this.problem.axes.length === 0;
  }

  get elements(): Sym {
    return this.builder.define("quadrature", runtime("elements", this.domain));
  }

  /** x and y at the quadrature points. */
  pointCoordinates(): [Sym, Expr][] {
    return this.problem.axes.map((axis) => [
      AXIS[axis],
      this.builder.define(`${axis}Points`, member(this.elements, axis), this.builder.setup, Extent.Points),
    ]);
  }

  /** A new array, whose contents change in this block. */
  allocate(hint: string, extent: Extent, block: Block): Sym {
    const name = this.builder.fresh(hint, block, extent);
    this.builder.setup.add({ kind: "define", name, value: runtime("zeros", this.lengthOf(extent)) });
    this.arrayCount += extent === Extent.Points ? 5 ** this.axes.length : extent === Extent.Nodes ? 1 : 0;
    this.allocated.add(name);
    return name;
  }

  staysPut(e: Expr): boolean {
    return this.allocated.has(e) || e === X || e === Y;
  }

  /** The distance in storage between neighbours along an axis. */
  strideOf(a: number): Expr {
    return a === this.axes.length - 1 ? ONE : this.counts[1];
  }

  whole(extent: Extent): Region {
    if (this.isPoint) return { indexFor: () => ZERO, around: (body) => body };
    if (extent === Extent.Nodes && this.axes.length === 2)
      return { ...this.rectangle(ZERO), flat: this.line(this.indices[2], ZERO, this.size) };
    return this.line(this.indices[extent === Extent.AlongY ? 1 : 0], ZERO, this.lengthOf(extent));
  }

  interior(): Region {
    if (this.isPoint) return this.whole(Extent.Nodes);
    if (this.axes.length === 1) return this.line(this.indices[0], ONE, sub(this.size, ONE));
    return this.axes.length === 2 ? this.rectangle(ONE) : this.listed("interior");
  }

  /** For expressions with no array along one axis only. */
  listed(nodes: "interior" | "boundary"): Region {
    const [i, , k] = this.indices;
    const list = this.builder.define(nodes, member(this.domain, nodes));
    const loop = this.line(i, ZERO, member(list, "length"));
    return {
      indexFor: () => k,
      around: (body) => loop.around([{ kind: "define", name: k, value: entry(list, i) }, ...body]),
    };
  }

  /** Side 2a is the lower end of axis a, and side 2a + 1 its upper end. */
  side(side: number): Region {
    if (this.problem.mesh) return this.listed("boundary");
    const a = side >> 1;
    const end = side & 1 ? sub(this.counts[a], ONE) : ZERO;
    if (this.axes.length === 1) return { indexFor: () => end, around: (body) => body };
    const [i, j] = a === 0 ? [end, this.indices[1]] : [this.indices[0], end];
    const { around } = this.line(this.indices[1 - a], ZERO, this.counts[1 - a]);
    return {
      indexFor: (extent) =>
        extent === Extent.Nodes ? add(mul(i, this.counts[1]), j) : extent === Extent.AlongX ? i : j,
      around,
    };
  }

  private lengthOf(extent: Extent): Expr {
    if (extent === Extent.Points) return member(this.elements, "size");
    return extent === Extent.Nodes ? this.size : this.counts[extent === Extent.AlongX ? 0 : 1];
  }

  private line(index: Sym, from: Expr, end: Expr): Region {
    return { indexFor: () => index, around: (body) => [{ kind: "loop", index, from, end, body }] };
  }

  private rectangle(margin: Expr): Region {
    const [i, j, k] = this.indices;
    const [rows, columns] = [i, j].map((index, a) => this.line(index, margin, sub(this.counts[a], margin)));
    const node: Statement = { kind: "define", name: k, value: add(mul(i, this.counts[1]), j) };
    return {
      indexFor: (extent) => (extent === Extent.Nodes ? k : extent === Extent.AlongX ? i : j),
      around: (body) => rows.around(columns.around([node, ...body])),
    };
  }
}
