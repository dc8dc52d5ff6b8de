import { InputError, type Source, type Span } from "../source.js";
import { limitCount, type Draft } from "./draft.js";
import { Lines } from "./gmsh-lines.js";

const TRIANGLE = 2;
/** Gmsh's element types. Lines of a higher order are passed over, as the triangles that come with them are refused. */
const POINTS_AND_LINES = [15, 1, 8, 26, 27, 28, 62, 63, 64, 65, 66];
const REFUSED = [
  { types: [3, 10, 16, 36, 37, 38, 39, 40, 41], name: "quadrangles", hint: "mesh it without `Recombine`" },
  {
    types: [9, 20, 21, 22, 23, 24, 25, 42, 43, 44, 45, 46],
    name: "higher-order triangles",
    hint: "mesh it with `-order 1`",
  },
  {
    types: [4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19],
    name: "volume elements",
    hint: "mesh a plane surface, with `gmsh -2`",
  },
];
const SAVE_AGAIN = "save it as ASCII version 4.1 or 2.2: gmsh old.msh -save -format msh41 -o new.msh";

interface Contents {
  readonly nodes: { tag: number; x: number; y: number; z: number; span: Span }[];
  readonly triangles: { tag: number; nodes: number[]; span: Span }[];
}

function readFormat(lines: Lines): "2" | "4.1" {
  lines.expect("the version, the file type and the data size", 3);
  const [version, binary] = lines.words;
  if (binary !== "0") throw lines.error("this Gmsh file is binary, and only ASCII files are read", SAVE_AGAIN);
  if (!/^(2(\.[012])?|4\.1)$/.test(version)) throw lines.error(`this Gmsh file has version ${version}`, SAVE_AGAIN);
  return version === "4.1" ? "4.1" : "2";
}

function addNode(lines: Lines, { nodes }: Contents, tag: number, first: number): void {
  const [x, y, z] = [lines.coordinate(first), lines.coordinate(first + 1), lines.coordinate(first + 2)];
  limitCount(nodes.push({ tag, x, y, z, span: lines.span }), "nodes", lines.span);
}

function isTriangle(lines: Lines, type: number): boolean {
  if (type === TRIANGLE || POINTS_AND_LINES.includes(type)) return type === TRIANGLE;
  const kind = REFUSED.find(({ types }) => types.includes(type));
  const name = kind ? `${kind.name} (Gmsh type ${type})` : `elements of Gmsh type ${type}`;
  throw lines.error(`the mesh has ${name}, but only triangles with three nodes are supported`, kind?.hint);
}

function addTriangle(lines: Lines, { triangles }: Contents, first: number): void {
  if (lines.words.length !== first + 3) throw lines.error("a triangle needs exactly three nodes");
  const nodes = [lines.whole(first), lines.whole(first + 1), lines.whole(first + 2)];
  limitCount(triangles.push({ tag: lines.whole(0), nodes, span: lines.span }), "triangles", lines.span);
}

/** Lines of `tag x y z`, perhaps followed by parametric data. */
function readNodes2(lines: Lines, contents: Contents): void {
  lines.expect("the number of nodes", 1);
  limitCount(lines.whole(0), "nodes", lines.span);
  for (let left = lines.whole(0); left > 0; left--) {
    lines.expect("a node's tag and its x, y and z", 4);
    addNode(lines, contents, lines.whole(0), 1);
  }
}

/** Lines of `tag type count labels… nodes…`. An element is listed once for each physical group, its first label. */
function readElements2(lines: Lines, contents: Contents): void {
  const groups = new Map<string, string>();
  lines.expect("the number of elements", 1);
  for (let left = lines.whole(0); left > 0; left--) {
    lines.expect("an element's tag, type, labels and nodes", 4);
    if (!isTriangle(lines, lines.whole(1))) continue;
    const first = 3 + lines.whole(2);
    const [nodes, group] = [lines.words.slice(first).sort().join(), first > 3 ? lines.words[3] : ""];
    if ((groups.get(nodes) ?? group) !== group) continue;
    groups.set(nodes, group);
    addTriangle(lines, contents, first);
  }
}

/** Blocks of `dimension entity parametric count`, then the tags, then `x y z`, perhaps followed by `u v`. */
function readNodes4(lines: Lines, contents: Contents): void {
  lines.expect("the numbers of blocks and of nodes, and the range of their tags", 4);
  limitCount(lines.whole(1), "nodes", lines.span);
  for (let blocks = lines.whole(0); blocks > 0; blocks--) {
    lines.expect("the heading of a block of nodes", 4);
    const tags: number[] = [];
    for (const count = lines.whole(3); tags.length < count;) {
      lines.expect("a node's tag", 1);
      lines.words.forEach((_, index) => tags.push(lines.whole(index)));
    }
    for (const tag of tags) {
      lines.expect("a node's x, y and z", 3);
      addNode(lines, contents, tag, 0);
    }
  }
}

/** Blocks of `dimension entity type count`, then lines of `tag nodes…`. */
function readElements4(lines: Lines, contents: Contents): void {
  lines.expect("the numbers of blocks and of elements, and the range of their tags", 4);
  for (let blocks = lines.whole(0); blocks > 0; blocks--) {
    lines.expect("the heading of a block of elements", 4);
    const wanted = lines.whole(0) >= 2 && isTriangle(lines, lines.whole(2));
    for (let left = lines.whole(3); left > 0; left--) {
      lines.expect("an element's tag and nodes", 2);
      if (wanted) addTriangle(lines, contents, 1);
    }
  }
}

function readSections(lines: Lines): Contents {
  const contents: Contents = { nodes: [], triangles: [] };
  let version: "2" | "4.1" | undefined;
  while (lines.advance()) {
    if (!lines.words[0].startsWith("$")) throw lines.error("expected the start of a Gmsh section, such as $Nodes");
    const section = lines.words[0].slice(1);
    if (section === "NOD") throw lines.error("this Gmsh file has version 1", SAVE_AGAIN);
    if (!["MeshFormat", "Nodes", "ParametricNodes", "Elements"].includes(section)) {
      lines.skip(section);
      continue;
    }
    if (section === "MeshFormat") version = readFormat(lines);
    else if (!version) throw lines.error("a Gmsh file must start with $MeshFormat");
    else if (section === "Elements") (version === "2" ? readElements2 : readElements4)(lines, contents);
    else (version === "2" ? readNodes2 : readNodes4)(lines, contents);
    lines.close(section);
  }
  return contents;
}

function checkPlanar(used: Contents["nodes"]): void {
  const [first] = used;
  const extent = used.reduce((most, { x, y }) => Math.max(most, Math.abs(x - first.x), Math.abs(y - first.y)), 0);
  const off = used.find(({ z }) => Math.abs(z - first.z) > 1e-9 * extent);
  if (!off) return;
  throw new InputError(
    `the mesh does not lie in a plane of constant z: node ${off.tag} has z = ${off.z}, and node ${first.tag} has z = ${first.z}`,
    off.span,
    "draw the geometry in the x-y plane",
  );
}

/** The triangles of an ASCII file of version 2.2 or 4.1. Nodes and triangles are known by their tags. */
export function readGmsh(source: Source): Draft {
  const { nodes, triangles } = readSections(new Lines(source));
  const span = { source, start: 0, end: source.text.search(/[\r\n]|$/) };
  if (triangles.length === 0) {
    const hint =
      "mesh it with `gmsh -2`. Once there is a physical group, Gmsh saves only what lies in one: add a `Physical Surface`";
    throw new InputError("the Gmsh file has no triangles", span, hint);
  }
  const indices = new Map<number, number>();
  nodes.forEach((node, index) => {
    if (indices.has(node.tag)) throw new InputError(`two nodes have the tag ${node.tag}`, node.span);
    indices.set(node.tag, index);
  });
  const corners = triangles.flatMap((triangle) =>
    triangle.nodes.map((tag) => {
      const index = indices.get(tag);
      if (index !== undefined) return index;
      throw new InputError(`triangle ${triangle.tag} names node ${tag}, which the file does not list`, triangle.span);
    }),
  );
  checkPlanar(corners.map((index) => nodes[index]));
  return {
    x: Float64Array.from(nodes, (node) => node.x),
    y: Float64Array.from(nodes, (node) => node.y),
    triangles: Int32Array.from(corners),
    span,
    node: (index) => ({ name: `node ${nodes[index].tag}`, span: nodes[index].span }),
    triangle: (index) => ({ name: `triangle ${triangles[index].tag}`, span: triangles[index].span }),
  };
}
