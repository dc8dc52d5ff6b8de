const GROUP = /\\([A-Za-z]+|.)|[{}]|[^\\{}]/gsu;
const INVISIBLE = /^\\(left|right|[Bb]igg?[lr]|relax|mathrm|mathcal|operatorname|text|texttt|begin|end|[,;! ])$/;
const SPACED = /^([-+=<>]|\\(le|ge|ne|to|times|quad))$/;

/** The rough width of printed maths, in characters. */
export function widthOf(latex: string): number {
  const tokens = latex.match(GROUP) ?? [];
  let at = 0;
  const item = (): number => {
    const token = tokens[at++] ?? "";
    if (token === "{") return run();
    if (token === "\\frac") return Math.max(item(), item()) + 0.5;
    if (token === "^" || token === "_") return 0.55 * item();
    return token === " " || INVISIBLE.test(token) ? 0 : SPACED.test(token) ? 2.2 : 1;
  };
  const run = (): number => {
    let width = 0;
    while (at < tokens.length && tokens[at] !== "}") width += item();
    at++;
    return width;
  };
  return run();
}

/** Maths that is never broken, and how many brackets are open where it begins. */
export interface Piece {
  readonly latex: string;
  readonly depth: number;
}

const BREAK_BEFORE = /^([-+=]|\\(le|ge|cdot))$/;

/** Brackets around no more than this many characters, as in ζ(α − 2), are not broken. */
const SHORT = 12;

/** The tokens that stand in short brackets. */
function inShortBrackets(tokens: readonly string[]): Set<number> {
  const [inside, open] = [new Set<number>(), [] as number[]];
  tokens.forEach((token, end) => {
    if (token === "(" || token === "[") open.push(end);
    if (token !== ")" && token !== "]") return;
    const start = open.pop() ?? end;
    if (end - start > 8 * SHORT || widthOf(tokens.slice(start + 1, end).join("")) > SHORT) return;
    for (let k = start; k < end; k++) inside.add(k);
  });
  return inside;
}

/** Cuts maths before each sign and after each `\quad`, outside groups and `\left … \right`. */
export function piecesOf(latex: string): Piece[] {
  const tokens = latex.match(GROUP) ?? [];
  const unbroken = inShortBrackets(tokens);
  const pieces = [{ latex: "", depth: 0 }];
  let [groups, depth] = [0, 0];
  tokens.forEach((token, k) => {
    const isSign = BREAK_BEFORE.test(token) && tokens[k - 1] === " " && tokens[k + 1] === " ";
    // A name does not stand alone on the first line.
    const isAfterName = isSign && pieces.length === 1 && token === "=" && widthOf(pieces[0].latex) < 4;
    const isBreak = (isSign && !isAfterName) || tokens[k - 1] === "\\quad";
    if (groups === 0 && isBreak && !unbroken.has(k)) pieces.push({ latex: "", depth });
    if (["{", "\\left", "\\begin"].includes(token)) groups++;
    else if (["}", "\\right", "\\end"].includes(token)) groups--;
    else if (token === "(" || token === "[") depth++;
    else if (token === ")" || token === "]") depth--;
    pieces.at(-1)!.latex += token;
  });
  return pieces.map((piece) => ({ ...piece, latex: piece.latex.trim() }));
}

/** Lines of about `width` characters at most. Of the breaks that leave a line a third full, the least nested wins. */
export function breakLines(latex: string, width: number): string[] {
  const pieces = piecesOf(latex);
  const rank = ({ latex: text, depth }: Piece): number => depth - (text.startsWith("=") ? 0.5 : 0);
  const lines: string[] = [];
  for (let first = 0; first < pieces.length;) {
    let [end, best, used] = [first + 1, first + 1, widthOf(pieces[first].latex)];
    for (let isShort = true; end < pieces.length; end++) {
      if (isShort || rank(pieces[end]) <= rank(pieces[best])) best = end;
      isShort = used < width / 3;
      if ((used += widthOf(pieces[end].latex)) > width) break;
    }
    const next = end === pieces.length ? end : best;
    lines.push(
      pieces
        .slice(first, next)
        .map((piece) => piece.latex)
        .join(" "),
    );
    first = next;
  }
  return lines;
}
