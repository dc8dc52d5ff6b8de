import { nestingError } from "./collections.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";

/** Writes plain data as JSON with one key to a line. What JSON would drop or alter silently is refused. */
export function jsonTextOf(root: unknown, name: string): string {
  let text = "";
  const ancestors: unknown[] = [];
  const path: (string | number)[] = [];

  const here = (): Span => {
    const place = name + path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return { source: { name, text: place }, start: 0, end: place.length };
  };

  const member = (step: string | number, lead: string, value: unknown, indent: string): void => {
    text += lead;
    path.push(step);
    write(value, indent);
    path.pop();
  };

  const writeObject = (value: object, indent: string): void => {
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
      const items = value as ArrayLike<unknown>;
      text += "[";
      for (let k = 0; k < items.length; k++) member(k, k > 0 ? ", " : "", items[k], indent);
      text += "]";
    } else if (Object.prototype.toString.call(value) === "[object Object]") {
      const entries = Object.entries(value).filter(([, item]) => item !== undefined);
      const inner = `${indent}  `;
      text += "{";
      entries.forEach(([key, item], k) => member(key, `${k > 0 ? "," : ""}\n${inner}${quote(key)}: `, item, inner));
      text += `\n${indent}}`;
    } else throw new InputError(`expected plain data, but this is a ${value.constructor?.name}`, here());
  };

  const write = (value: unknown, indent: string): void => {
    if (typeof value === "string") text += quote(value);
    else if (value === null || value === undefined) text += "null";
    else if (typeof value === "boolean" || typeof value === "bigint" || Number.isFinite(value)) text += String(value);
    else if (typeof value === "number") throw new InputError(`expected a finite number, but this is ${value}`, here());
    else if (typeof value !== "object") {
      throw new InputError(`expected plain data, but this is a ${typeof value}`, here(), "write a formula as a string");
    } else {
      if (ancestors.includes(value)) throw new InputError("this value contains itself", here());
      if (ancestors.push(value) > LIMITS.nesting) throw nestingError(here());
      writeObject(value, indent);
      ancestors.pop();
    }
    if (++values > LIMITS.values || text.length > LIMITS.fileSize) {
      throw new InputError(
        `the data pass the limit of ${LIMITS.values} values or ${LIMITS.fileSize} characters`,
        here(),
      );
    }
  };

  let values = 0;
  write(root, "");
  return text;
}

function quote(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u0085\u2028\u2029]/g, escape);
}
