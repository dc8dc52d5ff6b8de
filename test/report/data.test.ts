import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import type { Output } from "../../src/api/types.js";
import { csvCells, csvLine } from "../../src/files/csv-line.js";
import { replaceFile } from "../../src/files/replace.js";
import { InputError } from "../../src/language/source.js";
import { openDataFile } from "../../src/report/data/index.js";
import { box, type Domain } from "../../src/runtime/domain.js";

const READERS = fileURLToPath(new URL("data-readers.py", import.meta.url));
const NAMES = ["u", "__proto__", "θ"];
const TIMES = [0, 0.25, 1];

/** Debian installs its readers for its own Python, which need not be the first on the path. */
const pythonWith = (module: string): string | undefined =>
  ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", `import ${module}`]).status === 0);

function reader<Found>(module: string): ((paths: string[]) => Found[]) | undefined {
  const python = pythonWith(module);
  return python ? (paths) => JSON.parse(execFileSync(python, [READERS, module, ...paths]).toString()) : undefined;
}

interface Shape {
  readonly domain: Domain;
  readonly x?: number[];
  readonly y?: number[];
  readonly triangles?: number[][];
  /** The upper end of a periodic axis, whose value is that of the lower end, 0. */
  readonly wraps?: { x?: number; y?: number };
}

const mesh = {
  x: Float64Array.of(0, 1, 1, 0),
  y: Float64Array.of(0, 0, 2, 3),
  triangles: Int32Array.of(0, 1, 2, 0, 2, 3),
};
const [across, up] = [
  { from: 0, to: 1, intervals: 2 },
  { from: 0, to: 3, intervals: 3 },
];
const [x, y] = [
  [0, 0.5, 1],
  [0, 1, 2, 3],
];
const SHAPES: Shape[] = [
  { domain: box() },
  { domain: box(across), x },
  { domain: box({ ...across, periodic: true }), x, wraps: { x: 1 } },
  { domain: box(across, up), x, y },
  { domain: box(across, { ...up, periodic: true }), x, y, wraps: { y: 3 } },
  {
    domain: { size: 4, axes: [], mesh, interior: new Int32Array(), boundary: Int32Array.of(0, 1, 2, 3) },
    x: [...mesh.x],
    y: [...mesh.y],
    triangles: [
      [0, 1, 2],
      [0, 2, 3],
    ],
  },
];

const valueAt = ({ wraps }: Shape, name: string, t: number, x = 0, y = 0): number =>
  (NAMES.indexOf(name) + 1) / 3 + t + 10 * (x === wraps?.x ? 0 : x) + 100 * (y === wraps?.y ? 0 : y);

function outputOf(shape: Shape, time: number): Output {
  const { domain } = shape;
  const place = (node: number): number[] =>
    domain.mesh
      ? [domain.mesh.x[node], domain.mesh.y[node]]
      : domain.axes.map((axis) => axis.nodes[Math.floor(node / axis.stride) % axis.count]);
  const field = (name: string): Float64Array =>
    Float64Array.from({ length: domain.size }, (_, node) => valueAt(shape, name, time, ...place(node)));
  return { time, domain, fields: Object.fromEntries(NAMES.map((name) => [name, field(name)])) };
}

/** The coordinates of the nodes, nested as the values of a field should be. */
function overNodes<Value>({ x, y, triangles }: Shape, value: (...place: number[]) => Value): unknown {
  if (triangles) return x!.map((at, node) => value(at, y![node]));
  return x ? x.map((at) => (y ? y.map((up) => value(at, up)) : value(at))) : value();
}

const arrayOf = (shape: Shape, name: string, t: number): unknown =>
  overNodes(shape, (...at) => valueAt(shape, name, t, ...at));
const byName = <Value>(value: (name: string) => Value): Record<string, Value> =>
  Object.fromEntries(NAMES.map((name) => [name, value(name)]));

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "schemesmith-data-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function write(name: string, shape: Shape, times = TIMES): string {
  const file = openDataFile(join(folder, name));
  for (const time of times) {
    const output = outputOf(shape, time);
    file.write(output);
    // A solver overwrites its arrays in the next step.
    Object.values(output.fields).forEach((values) => values.fill(NaN));
  }
  return file.close()[0];
}

const writeAll = (extension: string): string[] => SHAPES.map((shape, k) => write(`${k}${extension}`, shape));

describe("data files", () => {
  const numpy = reader<Record<string, unknown>>("numpy");

  it("writes JSON", () => {
    writeAll(".json").forEach((path, k) => {
      const { x, y, triangles } = SHAPES[k];
      const outputs = TIMES.map((t) => ({ t, fields: byName((name) => arrayOf(SHAPES[k], name, t)) }));
      expect(JSON.parse(fs.readFileSync(path, "utf8"))).toEqual({ x, y, triangles, outputs });
    });
  });

  it.skipIf(!numpy)("writes archives that NumPy reads", () => {
    numpy!(writeAll(".npz")).forEach((found, k) => {
      const { x, y, triangles } = SHAPES[k];
      const fields = byName((name) => TIMES.map((t) => arrayOf(SHAPES[k], name, t)));
      expect(found).toEqual({ t: TIMES, x, y, triangles, ...fields });
    });
  });

  it.skipIf(!numpy)("writes CSV that NumPy reads", () => {
    numpy!(writeAll(".csv")).forEach((found, k) => {
      const shape = SHAPES[k];
      const column = (value: (t: number, ...at: number[]) => number): unknown[] =>
        TIMES.map((t) => overNodes(shape, (...at) => value(t, ...at))).flat(2);
      expect(found).toEqual({
        t: column((t) => t),
        x: shape.x && column((_, x) => x),
        y: shape.y && column((_, __, y) => y),
        ...byName((name) => column((t, ...at) => valueAt(shape, name, t, ...at))),
      });
    });
  });

  for (const module of ["meshio", "vtkmodules"]) {
    const read = reader<{ points: number[][]; triangles: number[][]; fields: object }>(module);
    it.skipIf(!read)(`writes VTK that ${module} reads`, () => {
      const paths = writeAll(".vtk");
      const { files } = JSON.parse(fs.readFileSync(`${paths[3]}.series`, "utf8"));
      expect(files).toEqual(TIMES.map((time, k) => ({ name: `3.000${k}.vtk`, time })));
      const [earlier, curves, ...finals] = read!([join(folder, files[1].name), ...paths]);
      expect(curves.points).toEqual(TIMES.map((t) => [t, 0, 0]));
      expect(curves.fields).toEqual(byName((name) => TIMES.map((t) => valueAt(SHAPES[0], name, t))));
      const check = ({ points, triangles, fields }: typeof earlier, shape: Shape, t: number): void => {
        const nodes = [overNodes(shape, (x, y = 0) => `${x},${y},0`)].flat(2);
        expect(points.map(String).sort()).toEqual(nodes.sort());
        expect(triangles).toEqual(shape.triangles ?? []);
        expect(fields).toEqual(byName((name) => points.map(([x, y]) => valueAt(shape, name, t, x, y))));
      };
      check(earlier, SHAPES[3], TIMES[1]);
      finals.forEach((found, k) => check(found, SHAPES[k + 1], 1));
    });
  }

  it("writes a field that is longer than one batch, and a repeated time once", () => {
    const shape = { domain: box({ from: 0, to: 20_000, intervals: 20_000 }) };
    const { x, outputs } = JSON.parse(fs.readFileSync(write("long.JSON", shape, [1, 1]), "utf8"));
    expect(outputs).toHaveLength(1);
    expect(outputs[0].fields.u).toEqual(x.map((at: number) => valueAt(shape, "u", 1, at)));
    expect(fs.readFileSync(write("long.csv", shape, [1, 1]), "utf8").split("\n")).toHaveLength(20_003);
  });

  it.each([".csv", ".json", ".npz", ".vtk"])("keeps an old %s file until the new one is complete", (extension) => {
    const path = join(folder, `old${extension}`);
    fs.writeFileSync(path, "old");
    const file = openDataFile(path);
    for (const time of TIMES) file.write(outputOf(SHAPES[3], time));
    expect(fs.readFileSync(path, "utf8")).toBe("old");
    file.abort();
    expect(fs.readdirSync(folder)).toEqual([`old${extension}`]);
    expect(fs.readFileSync(path, "utf8")).toBe("old");
    write(`old${extension}`, SHAPES[3], [1]);
    expect(fs.readdirSync(folder)).toEqual([`old${extension}`]);
    expect(fs.statSync(path).size).toBeGreaterThan(100);
  });

  it("refuses a bad name or place when it is opened", () => {
    fs.mkdirSync(join(folder, "folder.csv"));
    expect(() => openDataFile(join(folder, "u.xlsx"))).toThrow(/which kind of data file/);
    expect(() => openDataFile(join(folder, "absent", "u.csv"))).toThrow(/folder does not exist/);
    expect(() => openDataFile(join(folder, "folder.csv"))).toThrow(InputError);
    expect(fs.readdirSync(folder)).toEqual(["folder.csv"]);
  });

  it("replaces the file behind a link, and keeps it private", () => {
    const [target, link] = [join(folder, "target"), join(folder, "link")];
    fs.writeFileSync(target, "old", { mode: 0o600 });
    fs.symlinkSync(target, link);
    replaceFile(link, "new");
    expect([fs.readFileSync(target, "utf8"), fs.statSync(target).mode & 0o777]).toEqual(["new", 0o600]);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  });

  it("keeps text in CSV from passing for a formula or a number", () => {
    const cells = ["=1+1", "@a", "'-b", 'say "a,b"', "12", -1.5e-7, null];
    expect(csvLine(cells)).toBe(`'=1+1,'@a,''-b,"say ""a,b""","12",-1.5e-7,\n`);
    expect(csvCells(csvLine(cells).trimEnd())).toEqual(cells);
  });
});
