import { add, mul, neg, pow, sub, sum } from "../../algebra/build.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { baseAndExponent, factorsOf, has, ONE, sym, wholeValue, Z, ZERO } from "../../algebra/expr.js";
import { expand, polynomialIn } from "../../algebra/rewrite.js";
import { NoSymbol } from "./freeze.js";
import { type Atom, formulasOf, type StepSymbol } from "./symbol.js";

/** w = (1 − z)/(1 + z). A mode grows by 1/|z| in a step, so it grows if Re w > 0. */
const W = sym("%w");

/** A place in the matrix, and a function of time: w^power times the letters with memory. */
export interface Slot {
  readonly row: number;
  readonly column: number;
  readonly power: number;
  readonly memories: readonly Sym[];
}

/** coefficient × the letters that depend on the angles × a slot. */
export interface Term {
  readonly coefficient: Expr;
  readonly waves: readonly Sym[];
  readonly slot: number;
}

/** A factor of the determinant. It is multiplied out, to size 1, unless its entries are matrices over stages. */
export interface Factor {
  readonly size: number;
  readonly slots: readonly Slot[];
  readonly terms: readonly Term[];
}

/** The function whose roots are the growth factors of a mode. */
export interface Characteristic {
  readonly factors: readonly Factor[];
  readonly atoms: ReadonlyMap<Sym, Atom>;
  /** The stages of a step. */
  readonly nodes: readonly number[];
}

type Matrix = StepSymbol["matrix"];

export const isOperator = ({ kind }: Atom): boolean => kind !== "constant" && kind !== "lead";

/** The diagonal blocks of the block triangular form. Apart, like fields do not make each other's roots double. */
function irreducibleBlocks(matrix: Matrix): Matrix[] {
  const indices = [...matrix.keys()];
  const rowOf: number[] = [];
  const assign = (row: number, seen: Set<number>): boolean =>
    indices.some((column) => {
      if (matrix[row][column] === ZERO || seen.has(column)) return false;
      seen.add(column);
      if (rowOf[column] !== undefined && !assign(rowOf[column], seen)) return false;
      rowOf[column] = row;
      return true;
    });
  if (!indices.every((row) => assign(row, new Set())))
    throw new NoSymbol("without its reactions, the step does not determine its unknowns");
  const reaches = indices.map((i) => indices.map((j) => matrix[rowOf[i]][j] !== ZERO));
  for (const k of indices)
    for (const i of indices) for (const j of indices) reaches[i][j] ||= reaches[i][k] && reaches[k][j];
  const groups = indices.map((i) => indices.filter((j) => reaches[i][j] && reaches[j][i]));
  return groups
    .filter(([first], i) => first === i)
    .map((group) => group.map((i) => group.map((j) => matrix[rowOf[i]][j])));
}

/** By minors, of which each is computed once. */
export function determinant(matrix: Matrix): Expr {
  const minors = new Map<string, Expr>([["", ONE]]);
  const minor = (columns: readonly number[]): Expr => {
    const row = matrix[matrix.length - columns.length];
    const term = (column: number, k: number): Expr =>
      row[column] === ZERO ? ZERO : mul(k % 2 === 0 ? row[column] : neg(row[column]), minor(columns.toSpliced(k, 1)));
    if (!minors.has(columns.join())) minors.set(columns.join(), sum(columns.map(term)));
    return minors.get(columns.join())!;
  };
  return minor([...matrix.keys()]);
}

/** (1 + w)^degree × the polynomial in z, after any power of z is divided out. */
function inCayleyVariable(e: Expr): Expr {
  const parts = [...polynomialIn(e, (part) => has(part, Z))];
  const powers = parts.map(([monomial]) => (monomial === ONE ? 0 : wholeValue(baseAndExponent(monomial)[1])!));
  const [least, most] = [Math.min(...powers), Math.max(...powers)];
  const shift = (k: number): Expr => expand(mul(pow(sub(ONE, W), k - least), pow(add(ONE, W), most - k)));
  return sum(parts.map(([, coefficient], k) => mul(coefficient, shift(powers[k]))));
}

function factorOf(matrix: Matrix, atoms: Characteristic["atoms"]): Factor {
  const letters = [W, ...[...atoms].filter(([, atom]) => isOperator(atom)).map(([letter]) => letter)];
  const slots = new Map<string, Slot>();
  const terms: Term[] = [];
  matrix.forEach((entries, row) =>
    entries.forEach((entry, column) => {
      for (const [monomial, factored] of polynomialIn(entry, (part) => has(part, ...letters))) {
        // Multiplied out, the high powers of 1/ht cancel exactly.
        const coefficient = factored.kind === "sum" ? expand(factored) : factored;
        if (coefficient === ZERO) continue;
        const parts = factorsOf(monomial).flatMap((factor) => {
          const [base, exponent] = baseAndExponent(factor);
          const count = wholeValue(exponent) ?? -1;
          if (base.kind !== "symbol" || count < 0)
            throw new NoSymbol("the step is not a polynomial in the terms of the equation");
          return Array<Sym>(count).fill(base);
        });
        const waves = parts.filter((part) => part !== W && "angle" in atoms.get(part)!);
        const memories = parts.filter((part) => part !== W && !waves.includes(part));
        const power = parts.length - waves.length - memories.length;
        const key = [row, column, power, ...memories.map(({ id }) => id)].join();
        if (!slots.has(key)) slots.set(key, { row, column, power, memories });
        terms.push({ coefficient, waves, slot: [...slots.keys()].indexOf(key) });
      }
    }),
  );
  if (terms.length === 0) throw new NoSymbol("without its reactions, the step does not determine its unknowns");
  return { size: matrix.length, slots: [...slots.values()], terms };
}

export function characteristicOf({ matrix, atoms }: StepSymbol, nodes: readonly number[]): Characteristic {
  if (nodes.length > 1 && matrix.some((row) => row.some((entry) => has(entry, Z))))
    throw new NoSymbol("a derivative term reads the past at a fixed part of a collocation block");
  const blocks = irreducibleBlocks(matrix).map((block) =>
    nodes.length > 1 ? block : [[inCayleyVariable(determinant(block))]],
  );
  const distinct = new Map(blocks.map((block) => [block.flatMap((row) => row.map(({ id }) => id)).join(), block]));
  const factors = [...distinct.values()].map((block) => factorOf(block, atoms));
  // A factor that does not depend on time has no roots.
  const evolves = ({ slots }: Factor): boolean => slots.some(({ power, memories }) => power + memories.length > 0);
  if (!factors.some(evolves)) throw new NoSymbol("without its reactions, the step reads no earlier level");
  return { factors: factors.filter(evolves), atoms, nodes };
}

/** Whether the roots depend on a symbol. */
export function dependsOn({ factors, atoms }: Characteristic, symbol: Sym): boolean {
  const inAtom = (atom: Atom): boolean => formulasOf(atom).some((formula) => has(formula, symbol));
  return (
    factors.some(({ terms }) => terms.some((term) => has(term.coefficient, symbol))) ||
    [...atoms.values()].some((atom) => atom.kind !== "lag" && inAtom(atom))
  );
}
