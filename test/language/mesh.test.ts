import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { readDocument } from "../../src/language/document.js";
import { convexHull, cross, distance, dot, type Point } from "../../src/language/mesh/geometry.js";
import { readMesh } from "../../src/language/mesh/index.js";
import { InputError } from "../../src/language/source.js";
import type { Triangulation } from "../../src/runtime/domain.js";
import { triangleAreas, triangulated } from "../../src/runtime/elements/triangles.js";
import { expectResultOrLocatedError, refusal } from "./reading.js";

const directory = mkdtempSync(join(tmpdir(), "meshes-"));
afterAll(() => rmSync(directory, { recursive: true }));

function read(value: unknown) {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return readMesh(readDocument({ name: "problem.yaml", text }), directory, ({ text, span }) => {
    const value = new Map([
      ["1/3", 1 / 3],
      ["R", 2],
      ["0/0", NaN],
    ]).get(text);
    if (value === undefined) throw new InputError("unknown name", span);
    return value;
  });
}

function readFile(contents: string | Buffer, name = "mesh.msh") {
  writeFileSync(join(directory, name), contents);
  return read(name);
}

const fixture = (version: string) => readFileSync(new URL(`meshes/disc-${version}.msh`, import.meta.url), "utf8");
const areaOf = (mesh: Triangulation) => triangleAreas(mesh).reduce((a, b) => a + b);

function qualityOf({ x, y, triangles }: Triangulation) {
  const quality = { least: 180, greatest: 0, longest: 0 };
  triangles.forEach((_, corner) => {
    const nodes = [0, 1, 2].map((k) => triangles[corner - (corner % 3) + ((corner + k) % 3)]);
    const [a, b, c] = nodes.map((node): Point => [x[node], y[node]]);
    const angle = (Math.atan2(cross(a, b, c), dot(a, b, c)) * 180) / Math.PI;
    quality.least = Math.min(quality.least, angle);
    quality.greatest = Math.max(quality.greatest, angle);
    quality.longest = Math.max(quality.longest, distance(a, b));
  });
  return quality;
}

/** The unit square in n × n cells, of which `keep` chooses some. */
function grid(n: number, keep: (i: number, j: number) => boolean = () => true) {
  const nodes = Array.from({ length: (n + 1) ** 2 }, (_, k) => [Math.floor(k / (n + 1)) / n, (k % (n + 1)) / n]);
  const triangles = nodes.flatMap((_, k) => {
    const [i, j] = [Math.floor(k / (n + 1)), k % (n + 1)];
    return i < n && j < n && keep(i, j)
      ? [
          [k, k + n + 1, k + 1],
          [k + 1, k + n + 1, k + n + 2],
        ]
      : [];
  });
  return { nodes, triangles };
}

const nodes = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
  [0.5, 0.5],
];
const triangles = [
  [0, 1, 4],
  [2, 1, 4],
  [2, 3, 4],
  [4, 0, 3],
];

describe("an inline mesh", () => {
  it("keeps its nodes, evaluates formulas and turns its triangles anticlockwise", () => {
    const mesh = read({ nodes: nodes.with(4, ["1/3", 0.5] as number[]), triangles });
    expect([...mesh.x]).toEqual([0, 1, 1, 0, 1 / 3]);
    expect([...mesh.triangles]).toEqual([0, 1, 4, 2, 4, 1, 2, 3, 4, 4, 3, 0]);
  });

  it("may come from a JSON or a YAML file", () => {
    const expected = read({ nodes, triangles });
    expect(readFile(JSON.stringify({ nodes, triangles }), "mesh.json")).toEqual(expected);
    const yaml = `nodes:\n${nodes.map((node) => `  - [${node}]\n`).join("")}triangles: ${JSON.stringify(triangles)}`;
    expect(readFile(yaml, "mesh.yaml")).toEqual(expected);
  });

  it("may have straight edges whose coordinates are rounded to three decimals", () => {
    const square = grid(7);
    const turned = square.nodes.map(([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y].map((v) => v.toFixed(3)));
    expect(triangulated(read({ ...square, nodes: turned })).interior).toHaveLength(36);
  });

  const spiral = Array.from({ length: 7 }, (_, k) => [
    Math.cos((4 * Math.PI * k) / 7),
    Math.sin((4 * Math.PI * k) / 7),
  ]);
  it.each([
    [{ nodes, triangles: triangles.with(0, [0, 1, 7]) }, /there is no node 7/],
    [{ nodes, triangles: triangles.map((t) => t.map((k) => k + 1)) }, /count from 1/],
    [{ nodes, triangles: triangles.with(0, [0, 1, 0.5]) }, /whole number/],
    [{ nodes, triangles: triangles.with(0, [0, 1, 2, 3]) }, /\[i, j, k\], but this is a list of 4/],
    [{ nodes: nodes.with(0, [0, 0, 0]), triangles }, /\[x, y\], but this is a list of 3/],
    [{ nodes: nodes.with(0, ["0/0", 0] as number[]), triangles }, /not NaN/],
    [{ nodes, triangles: triangles.with(1, [0, 4, 2]) }, /triangle 1 is degenerate: its nodes lie on one line/],
    [{ nodes, triangles: triangles.with(1, [0, 4, 4]) }, /names a node twice/],
    [{ nodes, triangles: [...triangles, [4, 1, 0]] }, /triangle 4 is a duplicate of triangle 0/],
    [{ nodes, triangles: [...triangles, [0, 1, 2]] }, /triangle 4 overlaps triangle 0/],
    [{ nodes: nodes.with(4, [1.5, 0.5]), triangles }, /overlaps/],
    [{ nodes: [...spiral, [0, 0]], triangles: spiral.map((_, k) => [k, (k + 1) % 7, 7]) }, /crosses itself/],
    [{ nodes: [...nodes, [0.5, 0.5]], triangles: triangles.with(0, [0, 1, 5]) }, /node 5 is a duplicate of node 4/],
    [
      {
        nodes,
        triangles: [
          [0, 1, 2],
          [2, 3, 4],
          [3, 0, 4],
        ],
      },
      /node 4 at \(0.5, 0.5\) is a hanging node/,
    ],
    [
      {
        nodes,
        triangles: [
          [0, 1, 2],
          [2, 3, 0],
        ],
      },
      /no interior node/,
    ],
    [{ nodes, triangles: [] }, /no triangles/],
    [grid(4, (i, j) => i < 2 || j < 2), /not convex: node 12 at \(0.5, 0.5\)/],
    [grid(5, (i, j) => i !== 2 || j !== 2), /has a hole/],
    [grid(5, (i) => i !== 2), /several pieces/],
    [grid(4, (i, j) => i < 2 === j < 2), /several pieces/],
    [{ nodes }, /also needs "triangles"/],
    [{ nodes, triangles, size: 1 }, /cannot also have "size"/],
    [{ nodes, triangle: triangles }, /did you mean "triangles"/],
    [nodes, /expected a mesh/],
    ["missing.msh", /problem.yaml:1:1: error: cannot read .* no such file/],
    ["disc.geo", /a Gmsh geometry, not a mesh/],
  ])("is refused with the reason (%#)", (mesh, reason) => {
    expect(refusal(() => read(mesh))).toMatch(reason);
  });

  it("is refused at the place of the fault", () => {
    const text = `nodes: ${JSON.stringify(nodes)}\ntriangles:\n  - [0, 1, 4]\n  - [0, 4, 2]`;
    expect(refusal(() => read(text))).toMatch(/^problem.yaml:4:5: error: triangle 1 is degenerate/);
  });

  it("gives a result or a located error after any small change", () => {
    const square = grid(3);
    const index = fc.integer({ min: -1, max: 16 });
    const coordinate = fc.oneof(
      fc.integer({ min: -1, max: 4 }).map((k) => k / 3),
      fc.double(),
    );
    const change = fc.tuple(fc.nat(17), fc.array(fc.tuple(index, index, index), { maxLength: 2 }), fc.nat(3));
    const moves = fc.array(fc.tuple(fc.nat(15), coordinate, coordinate), { maxLength: 2 });
    const property = fc.property(change, moves, ([at, added, removed], moves) => {
      const nodes = moves.reduce((nodes, [node, x, y]) => nodes.with(node, [x, y]), square.nodes);
      expectResultOrLocatedError(() => read({ nodes, triangles: square.triangles.toSpliced(at, removed, ...added) }));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("a Gmsh file", () => {
  it("gives one mesh in both versions, without the unused centre or the copies for a second physical group", () => {
    const mesh = readFile(fixture("2.2"));
    expect([mesh.x.length, mesh.triangles.length / 3]).toEqual([12, 14]);
    expect(areaOf(mesh)).toBeCloseTo(2 * Math.SQRT2, 12);
    expect(readFile(fixture("4.1"))).toEqual(mesh);
  });

  it("may have any line ending and encoding", () => {
    const text = fixture("4.1");
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const contents of [
      windows,
      Buffer.from(windows, "utf16le"),
      Buffer.from(text.replace("rim", "côté"), "latin1"),
    ]) {
      expect(readFile(contents)).toEqual(readFile(text));
    }
  });

  it.each([
    ["4.1", "4.1 0 8", "4.1 1 8\n\x01\0\0\0", /mesh.msh:2:1: error: this Gmsh file is binary/],
    ["4.1", "4.1 0 8", "4 0 8", /has version 4\b/],
    ["4.1", "2 1 2 14", "2 1 3 14", /quadrangles/],
    ["2.2", "10 2 2 3 1", "10 9 2 3 1", /higher-order triangles/],
    ["2.2", "3 0 1 0", "3 0 1 0.5", /mesh.msh:15:1: error: .* node 3 has z = 0.5/],
    ["2.2", "3 0 1 0", "30 0 1 0", /names node 3, which the file does not list/],
    ["2.2", "3 0 1 0", "2 0 1 0", /two nodes have the tag 2/],
    ["2.2", "11 2 2 4 1", "11 2 2 3 1", /triangle 11 is a duplicate of triangle 10/],
    ["2.2", "$Nodes\n13", "$Nodes\n14", /fewer lines than it announces/],
    ["2.2", "$Nodes\n13", "$Nodes\n900000", /limit is 100000 nodes/],
    ["2.2", /\$Elements[^]*/, "", /no triangles[^]*Physical Surface/],
    ["4.1", /20 16 13[^]*/, "", /cut short/],
  ])("is refused with the reason (%#)", (version, from, to, reason) => {
    expect(refusal(() => readFile(fixture(version).replace(from, () => to)))).toMatch(reason);
  });

  it("gives a result or a located error after any small change", () => {
    const word = fc.constantFrom("", "\n", "0", "2", "13", "-1", "1e999", "99999999999", "x", "$Nodes", "$EndNodes");
    const edits = fc.array(fc.tuple(fc.nat(10_000), word), { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(fixture("2.2"), fixture("4.1")), edits, (text, edits) => {
      const words = text.split(/(\s+)/);
      for (const [at, word] of edits) words[at % words.length] = word;
      expectResultOrLocatedError(() => readFile(words.join("")));
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});

describe("a shape", () => {
  it.each([
    [
      {
        polygon: [
          [0, 0],
          [1, 0],
          [1, 0.5],
          [0.5, 1],
          [0, 1],
        ],
      },
      0.875,
      1e-12,
    ],
    [
      {
        polygon: [
          [0, 0],
          [-0.3, 0.7],
          [0.4, 1],
          [0.7, 0.3],
          [0, 0],
        ],
      },
      0.58,
      1e-12,
    ],
    [
      {
        polygon: [
          [0, 0],
          [1, 0],
          [1, 0.999],
          [0.999, 1],
          [0, 1],
        ],
      },
      1 - 5e-7,
      1e-12,
    ],
    [{ disc: { radius: 1 } }, Math.PI, 3e-3],
    [{ ellipse: { center: [5, "R"], radii: [0.75, "1/3"] } }, Math.PI / 4, 5e-3],
  ])("is covered by well-shaped triangles (%#)", (shape, area, tolerance) => {
    const mesh = read({ ...shape, size: 0.07 });
    const { least, greatest, longest } = qualityOf(mesh);
    expect(Math.abs(areaOf(mesh) - area)).toBeLessThan(tolerance);
    expect(least).toBeGreaterThan(25);
    expect(greatest).toBeLessThan(125);
    expect(longest).toBeLessThan(1.6 * 0.07);
  });

  it("has its boundary nodes on the curve", () => {
    const mesh = read({ disc: { centre: [1, -1], radius: "R" }, size: 0.4 });
    for (const node of triangulated(mesh).boundary)
      expect(Math.hypot(mesh.x[node] - 1, mesh.y[node] + 1)).toBeCloseTo(2, 14);
  });

  it.each([
    [
      {
        polygon: [
          [0, 0],
          [2, 0],
          [1, 0.5],
          [1, 2],
        ],
        size: 0.1,
      },
      /not convex: the corner \(1, 0.5\)/,
    ],
    [
      {
        polygon: [
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 2],
        ],
        size: 0.1,
      },
      /cross or overlap/,
    ],
    [
      {
        polygon: [
          [0, 0],
          [1, 0],
          [1, 0],
          [0, 1],
        ],
        size: 0.1,
      },
      /coincides/,
    ],
    [
      {
        polygon: [
          [0, 0],
          [1, 0],
        ],
        size: 0.1,
      },
      /three corners/,
    ],
    [
      {
        polygon: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
        size: 2,
      },
      /no interior node[^]*use a size of 0.1 or less/,
    ],
    [{ disc: { radius: 1 }, size: 1e-6 }, /limit is 100000[^]*use a size of 0.006\d or more/],
    [{ disc: { radius: 1 }, size: 0 }, /must be positive/],
    [{ disc: { radius: 1 } }, /also needs "size"/],
    [{ disc: { centre: [0, 0] }, size: 1 }, /needs the key "radius"/],
    [{ disc: { centre: [1e15, 0], radius: 1 }, size: 0.1 }, /lost in rounding/],
    [{ ellipse: { radii: [1, 1e-9] }, size: 0.1 }, /too thin/],
  ])("is refused with the reason (%#)", (mesh, reason) => {
    expect(refusal(() => read(mesh))).toMatch(reason);
  });

  it("is meshed exactly and without flat triangles, if it is any convex polygon", () => {
    const coordinate = fc.integer({ min: 0, max: 997 }).map((k) => k / 997);
    const property = fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 6 }), (points) => {
      const polygon = convexHull(points).map((k) => points[k]);
      const area = polygon.reduce((sum, point, k) => sum + cross([0, 0], polygon.at(k - 1)!, point) / 2, 0);
      fc.pre(area > 0.15);
      const mesh = read({ polygon, size: 0.08 });
      expect(areaOf(mesh)).toBeCloseTo(area, 12);
      expect(qualityOf(mesh).greatest).toBeLessThan(150);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it("gives a result or a located error for any numbers", () => {
    const number = fc.oneof(fc.integer({ min: -2, max: 3 }), fc.constantFrom(1e-4, 1e-200, 1e9, 1e49), fc.double());
    const pair = fc.tuple(number, number);
    const shape = fc.oneof(
      fc.record({ polygon: fc.array(pair, { maxLength: 5 }) }),
      fc.record({ ellipse: fc.record({ centre: pair, radii: pair }) }),
    );
    const property = fc.property(shape, fc.constantFrom(0.3, 5, 1e-300, 1e49), (shape, size) => {
      expectResultOrLocatedError(() => read({ ...shape, size }));
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });
});
