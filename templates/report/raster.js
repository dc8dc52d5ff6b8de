/* global document */
import * as Plot from "@observablehq/plot";
import { extentOf, INK, MARGINS, sizeFor, styledPlot, svgElement, tickText } from "./figure.js";

/** Pixels along each side of a map. Its values run along x first, from the lowest y up. */
const PIXELS = 420;

/** For each pixel, the node before its centre and the share of the way to the next. @param {readonly number[]} nodes */
function cellsOf(nodes) {
  const [low, high] = [nodes[0], nodes[nodes.length - 1]];
  let node = 0;
  return Array.from({ length: PIXELS }, (_, pixel) => {
    const centre = low + ((high - low) * (pixel + 0.5)) / PIXELS;
    while (node < nodes.length - 2 && nodes[node + 1] < centre) node++;
    return { node, share: (centre - nodes[node]) / (nodes[node + 1] - nodes[node]) };
  });
}

/**
 * Bilinear interpolation between uneven nodes.
 * @param {readonly number[]} x @param {readonly number[]} y @param {(i: number, j: number) => number} valueAt
 */
export function gridPixels(x, y, valueAt) {
  const pixels = new Float64Array(PIXELS * PIXELS);
  const columns = cellsOf(x);
  cellsOf(y).forEach(({ node: j, share: up }, row) => {
    const line = x.map((_, i) => (1 - up) * valueAt(i, j) + up * valueAt(i, j + 1));
    columns.forEach(({ node: i, share }, column) => {
      pixels[row * PIXELS + column] = (1 - share) * line[i] + share * line[i + 1];
    });
  });
  return pixels;
}

/**
 * Linear interpolation on triangles; pixels outside them are NaN.
 * @param {{ x: readonly number[], y: readonly number[], triangles: readonly number[] }} mesh @param {Float64Array} values
 */
export function meshPixels({ x, y, triangles }, values) {
  const pixels = new Float64Array(PIXELS * PIXELS).fill(NaN);
  const [across, up] = [x, y].map((nodes) => {
    const [low, high] = extentOf([...nodes]);
    return nodes.map((node) => ((node - low) / (high - low)) * PIXELS - 0.5);
  });
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = triangles.slice(first, first + 3);
    const [bx, by, cx, cy] = [across[b] - across[a], up[b] - up[a], across[c] - across[a], up[c] - up[a]];
    const area = bx * cy - cx * by;
    const [right, top] = [Math.max(across[a], across[b], across[c]), Math.max(up[a], up[b], up[c])];
    for (let row = Math.ceil(Math.min(up[a], up[b], up[c])); row <= top; row++) {
      for (let column = Math.ceil(Math.min(across[a], across[b], across[c])); column <= right; column++) {
        const p = ((column - across[a]) * cy - cx * (row - up[a])) / area;
        const q = (bx * (row - up[a]) - (column - across[a]) * by) / area;
        if (Math.min(p, q, 1 - p - q) >= -1e-9)
          pixels[row * PIXELS + column] = (1 - p - q) * values[a] + p * values[b] + q * values[c];
      }
    }
  }
  return pixels;
}

/**
 * Paints the pixels through a table of colours, which is quick enough to follow the slider.
 * @param {Float64Array} pixels @param {number[]} range @param {Plot.Scale} scale
 */
function imageOf(pixels, [low, high], scale) {
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  for (let k = 0; k < 256; k++) {
    context.fillStyle = scale.apply(low + ((high - low) * k) / 255);
    context.fillRect(k, 0, 1, 1);
  }
  const colours = new Uint32Array(context.getImageData(0, 0, 256, 1).data.buffer);
  const image = context.createImageData(PIXELS, PIXELS);
  const painted = new Uint32Array(image.data.buffer);
  pixels.forEach((value, k) => {
    const flipped = (PIXELS - 1 - Math.floor(k / PIXELS)) * PIXELS + (k % PIXELS);
    if (Number.isFinite(value)) painted[flipped] = colours[Math.round((255 * (value - low)) / (high - low))];
  });
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/**
 * A colour bar and a map.
 * @param {{ label: string, pixels: Float64Array, range: number[], x: Plot.ScaleOptions, y: Plot.ScaleOptions,
 *   aspect: number, marks: Plot.Markish[] }} map
 * @param {number} width
 */
export function drawMap({ label, pixels, range, x, y, aspect, marks }, width) {
  const size = sizeFor(width, aspect);
  const color = /** @type {const} */ ({ type: "linear", scheme: "viridis", domain: range });
  const image = svgElement("image", {
    x: MARGINS.marginLeft,
    y: MARGINS.marginTop,
    width: size.width - MARGINS.marginLeft - MARGINS.marginRight,
    height: size.height - MARGINS.marginTop - MARGINS.marginBottom,
    preserveAspectRatio: "none",
  });
  // The older form of the link is the one that every SVG editor reads.
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", imageOf(pixels, range, Plot.scale({ color })));
  const bar = Plot.legend({
    color,
    label,
    width: Math.min(width, Math.max(size.width, 280)),
    height: 48,
    marginLeft: MARGINS.marginLeft,
    marginRight: MARGINS.marginRight,
    ticks: 4,
    tickFormat: (value) => tickText(value),
    style: { fontSize: "12px", color: INK },
  });
  return [bar, styledPlot({ ...size, x, y, marks: [() => image, Plot.frame({ strokeOpacity: 0.35 }), ...marks] })];
}
