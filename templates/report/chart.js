/* global document */
import * as Plot from "@observablehq/plot";
import { extentOf, INK, MARGINS, sizeFor, styledPlot, svgElement } from "./figure.js";

/** @import { Chart, ChartAxis, Series } from "../../src/report/html/plot-data.js" */

const COLOURS = "#2456b3 #d9541e #1a8a5a #9247b5 #b58900 #1499b8 #c9367e #6b7280 #7a4b22 #6a9a1f".split(" ");
const LEGEND_ROW = 18;

/** Dashes tell series apart once the colours repeat. @param {Series} series @param {number} k */
function strokeOf({ look }, k) {
  if (look === "dashed") return { stroke: INK, dashes: "5 4" };
  return { stroke: COLOURS[k % COLOURS.length], dashes: k < COLOURS.length ? "none" : "2 3" };
}

/** @param {readonly Series[]} series @param {number} width */
function legend(series, width) {
  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = "12px system-ui, sans-serif";
  const left = MARGINS.marginLeft;
  let [x, y] = [left, LEGEND_ROW / 2];
  const entries = series.flatMap((one, k) => {
    const length = ruler.measureText(one.label).width + 40;
    if (x > left && x + length > width + 14) [x, y] = [left, y + LEGEND_ROW];
    const { stroke, dashes } = strokeOf(one, k);
    const line = { x1: x, x2: x + 20, y1: y, y2: y, stroke, "stroke-width": 2, "stroke-dasharray": dashes };
    const text = { x: x + 26, y: y + 4, fill: INK };
    x += length;
    return [svgElement("line", line), svgElement("text", text, one.label)];
  });
  return svgElement("svg", { width, height: y + LEGEND_ROW / 2 }, ...entries);
}

/** @param {number} exponent */
function powerOfTen(exponent) {
  return `10${String(exponent).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"["0123456789-".indexOf(digit)])}`;
}

/** A logarithmic axis without ticks of its own runs between powers of ten. @param {number[]} values */
function decades(values) {
  const logs = values.map(Math.log10);
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(low + 1, Math.ceil(Math.max(...logs)));
  const stride = Math.ceil((high - low) / 7);
  const ticks = Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, k) => 10 ** (low + k * stride));
  const tickFormat = (/** @type {number} */ value) => powerOfTen(Math.round(Math.log10(value)));
  return { domain: [10 ** low, 10 ** high], ticks, tickFormat };
}

/** @param {ChartAxis} axis @param {number[]} values @returns {Plot.ScaleOptions} */
function scaleOf({ label, log, domain, ticks }, values) {
  const texts = new Map(ticks);
  return {
    label,
    grid: true,
    type: log ? "log" : "linear",
    inset: domain ? 0 : 6,
    domain: domain ?? extentOf(values),
    ...(ticks ? { ticks: [...texts.keys()], tickFormat: (value) => texts.get(value) ?? "" } : log && decades(values)),
  };
}

/** The legend, where there are several series, and the plot. @param {Pick<Chart, "x" | "y" | "series" | "isToScale">} chart @param {number} width */
export function drawChart({ x, y, series, isToScale }, width) {
  const points = series.flatMap((one) => one.points);
  const marks = series.flatMap((one, k) => {
    const { stroke, dashes } = strokeOf(one, k);
    return [
      Plot.line(one.points, { stroke, strokeWidth: 1.8, strokeDasharray: dashes, clip: true }),
      one.look === "marked" ? Plot.dot(one.points, { fill: stroke, r: 3.5 }) : null,
    ];
  });
  const rule = { stroke: INK, strokeOpacity: 0.7 };
  const height = Math.min(0.66 * (width - MARGINS.marginLeft), 280) + MARGINS.marginTop + MARGINS.marginBottom;
  const plot = styledPlot({
    ...(isToScale ? sizeFor(width, 1) : { width, height }),
    x: scaleOf(
      x,
      points.map((point) => point[0]),
    ),
    y: scaleOf(
      y,
      points.map((point) => point[1]),
    ),
    marks: [
      Plot.frame({ strokeOpacity: 0.35 }),
      x.rule === undefined ? null : Plot.ruleX([x.rule], rule),
      y.rule === undefined ? null : Plot.ruleY([y.rule], rule),
      ...marks,
    ],
  });
  return series.length > 1 ? [legend(series, width), plot] : [plot];
}
