import { mul, pow, splitNumber, sub } from "../algebra/build.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { num, ONE, sym, ZERO } from "../algebra/expr.js";
import { factoredText } from "../algebra/factored.js";
import { format } from "../algebra/format.js";
import { K } from "../algebra/recurrence.js";
import { replace } from "../algebra/rewrite.js";
import type { Sequence, SequenceTerm } from "../algebra/sequences.js";

/** An equation such as `g[k] = (k - alpha - 1)/k*g[k - 1]`, and the indices for which it holds, such as `k >= 1`. */
export interface WeightFormula {
  readonly equation: string;
  readonly range?: string;
}

/** Σ coefficient·factor, where each factor is text. */
function combination(terms: readonly (readonly [coefficient: Expr, factor: string])[]): string {
  const texts = terms
    .filter(([coefficient]) => coefficient !== ZERO)
    .map(([coefficient, factor]) => {
      const text = factoredText(coefficient);
      if (text === "1" || text === "-1") return text.slice(0, -1) + factor;

      return `${hasOuterSign(text) ? `(${text})` : text}*${factor}`;
    });
  return (
    texts.map((text, k) => (k === 0 ? text : text.startsWith("-") ? ` - ${text.slice(1)}` : ` + ${text}`)).join("") ||
    "0"
  );
}

/** The same, with a factor that all the coefficients share put in front. */
function factoredCombination(terms: readonly (readonly [coefficient: Expr, factor: string])[]): string {
  const shared = terms.length > 1 ? splitNumber(terms[0][0])[1] : ONE;
  if (shared === ONE || terms.some(([coefficient]) => splitNumber(coefficient)[1] !== shared))
    return combination(terms);
  return combination([[shared, `(${combination(terms.map(([c, factor]) => [splitNumber(c)[0], factor]))})`]]);
}

/** Whether a plus or a minus stands between terms outside all brackets. */
function hasOuterSign(text: string): boolean {
  let depth = 0;
  return [...text].some((letter, k) => {
    depth += letter === "(" ? 1 : letter === ")" ? -1 : 0;
    return depth === 0 && /[-+?]/.test(letter) && text[k - 1] === " ";
  });
}

/** The first of the letters that no parameter has taken. */
const freshName = (letters: string, taken: ReadonlySet<string>): string =>
  [...letters].find((letter) => !taken.has(letter)) ?? freshName(letters.toUpperCase(), new Set());

/** The formulas that define w[k], the coefficient of z^k. */
export function weightFormulas(generating: Expr, terms: readonly SequenceTerm[] | undefined): WeightFormula[] {
  const taken = new Set(generating.symbols);
  const [weight, index] = [freshName("wvu", taken), freshName("kjmn", taken)];
  const k = sym(index);
  if (!terms) return [{ equation: `${weight}[${index}] = coefficient(${format(generating)}, z, ${index})` }];
  const names = new Map<Sequence, string>();
  for (const { sequence } of terms) {
    if (!sequence || names.has(sequence)) continue;
    const letter = freshName("gfe", taken);
    names.set(sequence, names.size === 0 ? letter : `${letter}${names.size + 1}`);
  }
  const definition = (sequence: Sequence, name: string): WeightFormula[] => {
    const entry = (at: Expr): string => `${name}[${format(at)}]`;
    const zeros = (below: number): WeightFormula => ({ equation: `${entry(k)} = 0`, range: `${index} < ${below}` });
    if (sequence.kind === "power")
      return [{ equation: `${entry(k)} = ${format(pow(k, sequence.exponent))}`, range: `${index} >= 1` }, zeros(1)];
    const { start, factors, from, closedForm } = sequence;
    const right = combination(factors.map((factor, j) => [replace(factor, K, k), entry(sub(k, num(j + 1)))]));
    return [
      ...start.map((value, at) => ({ equation: `${entry(num(at))} = ${factoredText(value)}` })),
      { equation: `${entry(k)} = ${right}`, range: `${index} >= ${from}` },
      closedForm ? { equation: `${entry(k)} = ${format(replace(closedForm, K, k))}` } : zeros(0),
    ];
  };
  const position = ({ shift }: SequenceTerm): number => sampleValue(shift, new Map());
  const parts = terms
    .toSorted((a, b) => b.direction - a.direction || a.direction * (position(a) - position(b)))
    .map(({ coefficient, shift, direction, sequence }): [Expr, string] => {
      if (!sequence) return [coefficient, `(${index} == ${format(shift)})`];
      return [coefficient, `${names.get(sequence)}[${format(mul(num(direction), sub(k, shift)))}]`];
    });
  const definitions = [...names].flatMap(([sequence, name]) => definition(sequence, name));
  return [{ equation: `${weight}[${index}] = ${factoredCombination(parts)}` }, ...definitions];
}
