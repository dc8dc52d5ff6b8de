import { evaluate, type Values } from "../../algebra/evaluate.js";
import type { Sym } from "../../algebra/expr.js";
import { numericGenerating } from "../../algebra/numeric-generating.js";
import { interpolationOf } from "../../lower/form.js";
import { add, type Complex, multiply, power } from "../../runtime/complex.js";
import { polylog } from "../../runtime/generating/index.js";
import type { Characteristic, Factor } from "./characteristic.js";
import { Contour, type Place } from "./contour.js";
import { interpolantSymbol } from "./interpolant-symbol.js";
import { formulasOf } from "./symbol.js";

/** How readily a mode counts as growing: at all, or by far more than rounding could explain. */
export type Margin = "any" | "clear";

function remembering<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** The values of the letters of a symbol. Each is computed once for all steps and coefficients that leave it alone. */
export class Tables {
  readonly contours: Readonly<Record<Margin, Contour>>;
  private readonly functions = new Map<string, unknown>();
  private readonly polylogs = remembering((s: number) => {
    const series = polylog(s);
    // The contour is its own mirror image, and conjugate points have conjugate values.
    const upper = remembering((re: number) => remembering((im: number) => series.at(re, im)));
    return ([re, im]: Complex): Complex => {
      const value = upper(re)(Math.abs(im));
      return im < 0 ? [value[0], -value[1]] : value;
    };
  });

  constructor(
    readonly characteristic: Characteristic,
    fineness = 0,
  ) {
    this.contours = { any: new Contour(1e-7, fineness), clear: new Contour(1e-5, fineness) };
  }

  private shared<Value>(owner: string, letters: readonly Sym[], values: Values, make: () => Value): Value {
    const formulas = letters.flatMap((letter) => formulasOf(this.characteristic.atoms.get(letter)!));
    const key = owner + formulas.flatMap((e) => [...e.symbols].map((name) => values.get(name)?.toPrecision(12))).join();
    if (!this.functions.has(key)) this.functions.set(key, make());
    return this.functions.get(key) as Value;
  }

  /** The values, with those of the letters that stand for constants. */
  withConstants(given: Values): Values {
    const values = new Map(given);
    for (const [letter, atom] of this.characteristic.atoms) {
      if (atom.kind === "constant") values.set(letter.name, evaluate(atom.value, values));
      if (atom.kind === "lead") values.set(letter.name, this.inTime(letter, values)([1e-20, 0])[0][0]);
    }
    return values;
  }

  /** A letter as a function of its angle. */
  wave(letter: Sym, values: Values): (angle: number) => Complex {
    const atom = this.characteristic.atoms.get(letter)!;
    if (atom.kind === "even") return (angle) => [4 * Math.sin(angle / 2) ** 2, 0];
    if (atom.kind === "odd") return (angle) => [0, Math.sin(angle)];
    if (atom.kind !== "series") return (angle) => [Math.cos(angle), -Math.sin(angle)];
    return this.shared(letter.name, [letter], values, () => {
      const series = numericGenerating(atom.generating, values);
      return remembering((angle: number) => series.at(Math.cos(angle), -Math.sin(angle)));
    });
  }

  /** A letter as a function of z: a matrix over the stages. */
  private inTime(letter: Sym, values: Values): (z: Complex) => Complex[] {
    const { atoms, nodes } = this.characteristic;
    const atom = atoms.get(letter)!;
    return this.shared(letter.name, [letter], values, () => {
      if ("interpolation" in atom) {
        const { through, at, memory } = interpolationOf(atom.interpolation);
        const shape = { nodes, through, memory, at: evaluate(at, values), order: evaluate(atom.order, values) };
        return remembering(interpolantSymbol(shape, (s, z) => this.polylogs(s)(z)));
      }
      const series = numericGenerating(formulasOf(atom)[0], values);
      return remembering((z: Complex) => [series.at(z[0], z[1])]);
    });
  }

  /** The matrices of a factor's slots, one after the other, with real and imaginary parts in turn. */
  basis(factor: Factor, values: Values): (place: Place) => number[] {
    const { factors, nodes } = this.characteristic;
    const stages = [...nodes.keys()];
    const times = (a: Complex[], b: Complex[]): Complex[] =>
      stages.flatMap((i) =>
        stages.map((j) => stages.map((k) => multiply(a[i * nodes.length + k], b[k * nodes.length + j])).reduce(add)),
      );
    const letters = [...new Set(factor.slots.flatMap(({ memories }) => memories))];
    return this.shared(`factor ${factors.indexOf(factor)} `, letters, values, () => {
      const functions = new Map(letters.map((letter) => [letter, this.inTime(letter, values)]));
      return remembering(({ w, z }: Place) => {
        const entries: number[] = [];
        for (const slot of factor.slots) {
          const scalar = power(w, slot.power);
          const matrices = slot.memories.map((letter) => functions.get(letter)!(z));
          if (matrices.length > 0) for (const entry of matrices.reduce(times)) entries.push(...multiply(entry, scalar));
          else
            for (const i of stages)
              for (const j of stages) entries.push(i === j ? scalar[0] : 0, i === j ? scalar[1] : 0);
        }
        return entries;
      });
    });
  }
}
