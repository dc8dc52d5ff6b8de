import type { Expr, Sym } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import * as runtime from "../runtime/index.js";

const KEYWORDS =
  "arguments async await break case catch class const continue debugger default delete do else enum eval export " +
  "exports extends false finally for function if implements import in instanceof interface let module new null " +
  "package private protected public require return static super switch this throw true try typeof undefined var " +
  "void while with yield Float64Array Infinity Math NaN Object";
/** What the template of a module declares. */
const DECLARED = "defaults grid mesh parameters plain prepare prepareOne setup solve triangles";

/** Gives variables identifiers that are legal, and distinct from every other in sight. */
export class Names {
  private readonly given: Map<Expr, string>;
  private readonly taken: Set<string>;

  constructor(
    private readonly hints: ReadonlyMap<Expr, string>,
    outer?: Names,
  ) {
    this.given = new Map(outer?.given);
    this.taken = new Set(outer?.taken ?? [...`${KEYWORDS} ${DECLARED}`.split(" "), ...Object.keys(runtime)]);
  }

  /** The names of a scope inside this one. */
  inner(): Names {
    return new Names(this.hints, this);
  }

  /** A variable that is declared again in the same scope, such as a loop's index, keeps its name. */
  of(variable: Sym): string {
    const known = this.given.get(variable);
    if (known) return known;
    const hint = this.hints.get(variable) ?? plainName(variable.name);
    const stem =
      hint
        .replace(/[^A-Za-z0-9_]/g, "")
        .replace(/^[\d_]+/, "")
        .slice(0, 40) || "value";
    let name = stem;
    for (let k = 2; this.taken.has(name); k++) name = stem + (/\d$/.test(stem) ? "_" : "") + k;
    this.taken.add(name);
    this.given.set(variable, name);
    return name;
  }
}
