import { spellName } from "../../language/spelling.js";

const GREEK = new Set(
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega
  Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon vartheta varphi`.split(/\s+/),
);

export const isGreek = (name: string): boolean => GREEK.has(name);

/** Characters that TeX reads as commands, or that its default fonts lack. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "≠": "$\\ne$",
  "≈": "$\\approx$",
  "−": "$-$",
  "∞": "$\\infty$",
  "∂": "$\\partial$",
  "→": "$\\to$",
  "√": "$\\surd$",
};

function escapeCharacter(character: string): string {
  if ("#$%&_{}".includes(character)) return `\\${character}`;
  const spelled = spellName(character);
  return REPLACEMENTS[character] ?? (isGreek(spelled) ? `$\\${spelled}$` : character);
}

/** Any text as one paragraph of LaTeX that prints it and does nothing else. */
export function escapeText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[^\p{ASCII}]|[^A-Za-z\d ]/gu, escapeCharacter);
}

/** Text in typewriter type, for use in maths too. */
export const verbatim = (text: string): string => `\\texttt{${escapeText(text)}}`;
