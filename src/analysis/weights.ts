import { attempt } from "../algebra/attempt.js";
import { neg } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { H, has, ONE, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { finiteStencil } from "../algebra/generating.js";
import { replace, substitute } from "../algebra/rewrite.js";
import { sequenceTerms, withOpenMirrors } from "../algebra/sequences.js";
import { soleChoice } from "../language/operator-constants.js";
import type { Operator } from "../language/operator.js";
import type { Settings } from "../language/settings.js";
import { InputError } from "../language/source.js";
import { SetupError } from "../runtime/errors.js";
import { aboutOperator, chosenSides, inDoubles, readGiven, withValues } from "./operator-values.js";
import { type WeightFormula, weightFormulas } from "./weight-formulas.js";
import { finiteListing, type Listing, numericListing, symbolicListing, type Weight } from "./weight-listing.js";

export type { Weight, WeightFormula };

export interface WeightsOptions {
  readonly set?: Settings;
  /** How many weights to give, from offset 0 outwards. The default is all of a finite stencil, or else 8. */
  readonly count?: number;
}

/** The weights for h = 1. Every formula is text in the language of the files. */
export interface WeightsResult {
  readonly kind: "weights";
  readonly name: string;
  readonly title?: string;
  /** The values that were set. */
  readonly parameters: Readonly<Record<string, number>>;
  /** With h = 1, and the values and the chosen constants put in. */
  readonly generating: string;
  /** Defines w[k], the weight at offset −k, first through sequences and then each of those. Empty for a finite stencil. */
  readonly recurrence: readonly WeightFormula[];
  /** By falling offset, that is by rising power of z. */
  readonly weights: readonly Weight[];
  /** Whether these are all the weights. */
  readonly complete: boolean;
  readonly notes: readonly string[];
}

const DEFAULT_COUNT = 8;
const MOST_WEIGHTS = 1_000_000;

/** The runtime's reasons are sentences. */
function asAlgebraError<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new AlgebraError(error.message.replace(/^./, (letter) => letter.toLowerCase()).replace(/\.$/, ""));
  }
}

/** The coefficients of an operator's generating function for h = 1, and the formulas that define them. */
export function operatorWeights(operator: Operator, { set = {}, count }: WeightsOptions = {}): WeightsResult {
  if (count !== undefined && (!Number.isInteger(count) || count < 1 || count > MOST_WEIGHTS))
    throw new InputError(`the count of weights must be a whole number from 1 to ${MOST_WEIGHTS}, not ${count}`);
  const given = readGiven(operator, set);
  return aboutOperator(operator, given, () => {
    const fixed = withValues(operator, given);
    const choice = soleChoice(fixed, operator.span);
    const generating = withOpenMirrors(replace(chosenSides(fixed, choice).generating, H, ONE));
    if (generating === ZERO) throw new AlgebraError("all its weights are zero");
    const unset = fixed.parameters.filter((parameter) => has(generating, parameter)).map(({ name }) => name);
    const notes: string[] = [];
    const describe = (listing: Listing, recurrence: readonly WeightFormula[]): WeightsResult => {
      const { name, title } = operator;
      const parameters = Object.fromEntries(inDoubles(given));
      const result = { kind: "weights", name, title, parameters, generating: format(generating), recurrence };
      // Keys without a value are left out.
      return JSON.parse(JSON.stringify({ ...result, ...listing, notes })) as WeightsResult;
    };
    if (unset.length > 0) notes.push(`For numbers, set ${unset.join(" and ")}.`);
    const points = fixed.stencil.map(({ offset }): [Expr, Expr] => [substitute(neg(offset), choice.values), ZERO]);
    const stencil = finiteStencil(generating);
    if (stencil) return describe(finiteListing(new Map([...points, ...stencil]), points.length > 0, count), []);

    const terms = attempt(() => sequenceTerms(generating));
    if (!terms) notes.push("No recurrence was derived: the weights come from the arithmetic of power series.");
    const wanted = count ?? DEFAULT_COUNT;
    const listing =
      unset.length > 0
        ? symbolicListing(generating, terms, wanted)
        : asAlgebraError(() => numericListing(generating, terms, wanted));
    if (unset.length > 0 && listing.weights.length < wanted)
      notes.push("Weights are left out whose formulas are long, or whose places depend on the parameters.");
    return describe(listing, weightFormulas(generating, terms));
  });
}
