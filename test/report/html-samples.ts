import { readFileSync } from "node:fs";
import type { SchemeAudit, SchemeSummary, SolveResult } from "../../src/api/types.js";
import { packageFile } from "../../src/package-files.js";
import { frameRecorder, type Recording } from "../../src/report/html/index.js";
import type { Domain } from "../../src/runtime/domain.js";

// Results of shapes and sizes that real runs would take too long to give.

export function catalogueScheme(name: string): SchemeSummary {
  const text = readFileSync(packageFile(`src/catalogue/schemes/${name}.yaml`), "utf8");
  return { name, equations: [], step: [], text };
}

export function sampleAudit(scheme: SchemeSummary, changes: Partial<SchemeAudit> = {}): SchemeAudit {
  return {
    kind: "scheme",
    scheme,
    consistent: true,
    consistencyConditions: [],
    order: { t: "1", x: "2" },
    orderValue: { t: 1, x: 2 },
    truncation: [
      {
        field: "u",
        terms: [
          { steps: "ht", coefficient: "dtt(u)/2" },
          { steps: "hx^2", coefficient: "-K*dxx(dxx(u))/12" },
        ],
      },
    ],
    claims: [],
    stability: { kind: "conditional", condition: "K*ht/hx^2 <= 1/2", notes: [] },
    notes: [],
    passed: true,
    ...changes,
  };
}

/** The ring between the radii 1/2 and 1. */
export function ring(circles: number, spokes: number): Domain {
  const size = circles * spokes;
  const nodes = Int32Array.from({ length: size }, (_, k) => k);
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(
      nodes,
      (k) => (0.5 + Math.floor(k / spokes) / (2 * circles - 2)) * part((2 * Math.PI * k) / spokes),
    ),
  );
  const triangles = [...nodes.subarray(0, size - spokes)].flatMap((k) => {
    const next = k - (k % spokes) + ((k + 1) % spokes);
    return [k, k + spokes, next, next, k + spokes, next + spokes];
  });
  const isOuter = (k: number): boolean => k < spokes || k >= size - spokes;
  const mesh = { x, y, triangles: Int32Array.from(triangles) };
  return { size, axes: [], mesh, boundary: nodes.filter(isOuter), interior: nodes.filter((k) => !isOuter(k)) };
}

export type Shape = (x: number, y: number, t: number) => number;

function valuesOn({ size, axes, mesh }: Domain, shape: Shape, time: number): Float64Array {
  const along = (axis: number, k: number): number =>
    axes[axis]?.nodes[Math.floor(k / axes[axis].stride) % axes[axis].count] ?? 0;
  return new Float64Array(size).map((_, k) => shape(mesh?.x[k] ?? along(0, k), mesh?.y[k] ?? along(1, k), time));
}

/** A run over t in [0, 1] whose fields are given. A field is worked out only when it is read. */
export function sampleRun(
  domain: Domain,
  steps: number,
  shapes: Record<string, Shape>,
): [SolveResult, { recording?: Recording }] {
  let time = 0;
  const fields: Record<string, Float64Array> = {};
  for (const [name, shape] of Object.entries(shapes))
    Object.defineProperty(fields, name, { enumerable: true, get: () => valuesOn(domain, shape, time) });
  const recorder = frameRecorder();
  for (let level = 0; level <= steps; level++)
    recorder.onStep({ level, steps, time: (time = level / steps), domain, fields });
  const { scheme, order, orderValue, truncation } = sampleAudit(catalogueScheme("forward-euler"));
  const result: SolveResult = {
    problem: {
      name: "sample",
      equations: Object.keys(shapes).map((name) => `dt(${name}) = K*dxx(${name})`),
      parameters: { K: 1 },
    },
    ...{ scheme, order, orderValue, truncation },
    grid: { t: steps },
    values: [],
    methods: [],
    warnings: [],
    seconds: { compile: 0.1, solve: 0.1 },
    solution: { time, domain, fields },
    code: "export {};",
  };
  return [result, { recording: recorder.recording() }];
}
