import type { WarningOptions } from "./types.js";

export interface WarningLog {
  readonly warnings: readonly string[];
  readonly warn: (warning: string) => void;
}

/** Keeps the warnings for a result, and passes each on once: a file may be read several times. */
export function warningLog({ onWarning }: WarningOptions): WarningLog {
  const warnings: string[] = [];
  const warn = (warning: string): void => {
    if (warnings.includes(warning)) return;
    warnings.push(warning);
    onWarning?.(warning);
  };
  return { warnings, warn };
}
