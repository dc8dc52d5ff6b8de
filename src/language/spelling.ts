const GREEK_NAMES = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma
  tau upsilon phi chi psi omega`.split(/\s+/);

/** Other spellings of symbols, from papers, Python, MATLAB and C. */
export const SYMBOL_SPELLINGS: ReadonlyMap<string, string> = spellings({
  "*": "× · ⋅ ∗ ∙ • ✕ ⨯ .* \u2062",
  "/": "÷ ∕ ⁄ ./",
  "^": "** .^ ˆ",
  "<=": "≤ ⩽ ≦",
  ">=": "≥ ⩾ ≧",
  "!=": "≠ ~= <>",
  and: "&& ∧",
  or: "|| ∨",
  not: "! ~ ¬",
  "'": "′ ’ ‘ ´ ʹ",
  "''": '″ " ”',
  "'''": "‴",
});

/** Other spellings of functions. They apply to calls only, so `Gamma` and `ln` stay free as parameters. */
export const FUNCTION_SPELLINGS: ReadonlyMap<string, string> = spellings({
  log: "ln",
  asin: "arcsin",
  acos: "arccos",
  atan: "arctan",
  gamma: "Gamma",
  abs: "fabs absolute",
  sign: "sgn",
  max: "maximum",
  min: "minimum",
});

function spellings(variants: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(variants).flatMap(([usual, list]) => list.split(" ").map((other) => [other, usual])));
}

/** Replaces dashes and full-width forms by ASCII, one for one, so that offsets stay. */
export function plainSymbols(text: string): string {
  return text.replace(/[−‐-―﹣]/g, "-").replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
}

/** `α₁` → `alpha1`, `uₓₓ` and `u_{xx}` → `u_xx`. NFKC folds variants (ϵ, ϕ, µ) and mathematical italics first. */
export function spellName(written: string): string {
  if (/^\w*$/.test(written)) return written;
  return written
    .replace(/_?([ₐ-ₜᵢ-ᵪⱼ]+)/g, "_$1")
    .replace(/[{}]/g, "")
    .replace(/∆/g, "Δ")
    .normalize("NFKC")
    .replace(/[α-ω]/g, (letter) => GREEK_NAMES[letter.charCodeAt(0) - 0x3b1])
    .replace(/[Α-ΡΣ-Ω]/g, (letter) => {
      const name = GREEK_NAMES[letter.charCodeAt(0) - 0x391];
      return name[0].toUpperCase() + name.slice(1);
    });
}
