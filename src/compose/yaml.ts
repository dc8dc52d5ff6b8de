/** A formula as YAML text. Only a condition's colon needs quotes. */
export const quoted = (formula: string): string => (formula.includes(": ") ? `"${formula}"` : formula);

/** A key with these lines under it, or nothing if there are none. */
export const block = (key: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [`${key}:`, ...lines.map((line) => `  ${line}`)];

/** A key with one formula, or with a list of them. */
export const list = (key: string, formulas: readonly string[]): string[] =>
  formulas.length === 1
    ? [`${key}: ${quoted(formulas[0])}`]
    : block(
        key,
        formulas.map((formula) => `- ${quoted(formula)}`),
      );
