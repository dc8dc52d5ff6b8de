import { createHash } from "node:crypto";
import type { Expr } from "../algebra/expr.js";
import { buildId } from "../package-files.js";

/** Places in files change nothing that is compiled. */
const IGNORED = new Set(["span", "spans", "source"]);

/** A hash of this compiler and of any data made of expressions, records, maps and arrays. */
export function digestOf(data: unknown): string {
  const parts: string[] = [buildId()];
  const seen = new Map<unknown, number>();
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null)
      return void parts.push(typeof value === "string" ? JSON.stringify(value) : String(value));
    if ("symbols" in value && "hash" in value) {
      if (seen.has(value)) return void parts.push(`#${seen.get(value)}`);
      seen.set(value, seen.size);
      const e = value as Expr;
      return visit([e.kind, "name" in e ? e.name : "", e.args]);
    }
    parts.push("[");
    if (Symbol.iterator in value) for (const item of value as Iterable<unknown>) visit(item);
    else for (const entry of Object.entries(value)) if (!IGNORED.has(entry[0])) visit(entry);
    parts.push("]");
  };
  visit(data);
  return createHash("sha256").update(parts.join(",")).digest("hex").slice(0, 40);
}
