import type { Domain } from "../domain.js";
import { tensorElements } from "./tensor-rule.js";
import { triangleElements } from "./triangle-rule.js";
import type { Elements } from "./types.js";

const known = new WeakMap<Domain, Elements>();

/** Linear elements on a triangulation or an interval, bilinear ones on a rectangle. */
export function elements(domain: Domain): Elements {
  let result = known.get(domain);
  if (!result) known.set(domain, (result = domain.mesh ? triangleElements(domain) : tensorElements(domain)));
  return result;
}
