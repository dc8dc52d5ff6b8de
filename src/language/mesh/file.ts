import { readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { readNamedSource } from "../file.js";
import { LIMITS } from "../limits.js";
import { InputError, type Source } from "../source.js";
import type { Scalar } from "../tree.js";

export function isGmsh({ text }: Source): boolean {
  return /^\s*\$[A-Z]\w*\s*[\r\n]/.test(text);
}

/** A Gmsh file that is not text throughout: binary, or with names in a legacy code page. Its header is still ASCII. */
function gmshByBytes(path: string): Source | undefined {
  try {
    const status = statSync(path);
    if (!status.isFile() || status.size > LIMITS.fileSize) return undefined;
    const source = { name: path, text: readFileSync(path, "latin1") };
    return isGmsh(source) ? source : undefined;
  } catch {
    return undefined;
  }
}

/** A file that cannot be read is reported at its name. */
export function readMeshFile({ text: name, span }: Scalar, directory: string): Source {
  if (/\.geo$/i.test(name)) {
    throw new InputError("this is a Gmsh geometry, not a mesh", span, "mesh it with `gmsh -2`, and name the .msh file");
  }
  const path = isAbsolute(name) ? name : join(directory, name);
  try {
    return readNamedSource(path, span);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const source = gmshByBytes(path);
    if (source) return source;
    throw error;
  }
}
