/* global requestAnimationFrame, cancelAnimationFrame */
import * as Plot from "@observablehq/plot";
import { drawChart } from "./chart.js";
import { addFigure, extentOf, htmlElement, tickText } from "./figure.js";
import { drawMap, gridPixels, meshPixels } from "./raster.js";

/** @import { PackedField, SolutionPlots } from "../../src/report/html/plot-data.js" */
/** @typedef {{ frame: number, isRescaled: boolean }} View */

const NOT_FINITE = 0xffff;

/** @param {PackedField} field */
function unpack({ ranges, codes }) {
  const bytes = atob(codes);
  const nodes = bytes.length / 2 / ranges.length;
  return ranges.map(([low, high], frame) =>
    Float64Array.from({ length: nodes }, (_, node) => {
      const at = 2 * (frame * nodes + node);
      const code = bytes.charCodeAt(at) + 256 * bytes.charCodeAt(at + 1);
      return code === NOT_FINITE ? NaN : low + (high - low) * (code / (NOT_FINITE - 1));
    }),
  );
}

/** @param {SolutionPlots} plots */
function edgesOf({ x, y, triangles }) {
  const points = triangles.flatMap((node, k) => {
    const corner = [x[node], y[node]];
    return k % 3 < 2 ? [corner] : [corner, [x[triangles[k - 2]], y[triangles[k - 2]]], [NaN, NaN]];
  });
  return Plot.line(points, { stroke: "white", strokeWidth: 0.5, strokeOpacity: 0.55 });
}

/**
 * The figures of one field, as the functions that draw them again.
 * @param {Element} parent @param {SolutionPlots} plots @param {PackedField} field @param {View} view
 */
function addField(parent, plots, field, view) {
  const { shape, x, y, times } = plots;
  const { name: label, ranges } = field;
  const frames = unpack(field);
  const whole = extentOf(ranges.flat());
  const range = () => (view.isRescaled ? extentOf([...ranges[view.frame]]) : whole);
  const caption = () => `${label} at t = ${tickText(times[view.frame], 5)}.`;
  const across = { label: "x", domain: extentOf([...x]) };

  /** @param {number} width */
  const plane = (width) => {
    const values = frames[view.frame];
    const pixels = shape === "mesh" ? meshPixels(plots, values) : gridPixels(x, y, (i, j) => values[i * y.length + j]);
    const up = { label: "y", domain: extentOf([...y]) };
    // To scale, unless the domain would then be a sliver.
    const aspect = Math.max(0.25, Math.min(2.5, (up.domain[1] - up.domain[0]) / (across.domain[1] - across.domain[0])));
    const marks = plots.showsEdges ? [edgesOf(plots)] : [];
    return {
      caption: caption(),
      parts: drawMap({ label, pixels, range: range(), x: across, y: up, aspect, marks }, width),
    };
  };
  if (shape !== "interval") return [addFigure(parent, `${label}-map`, plane)];

  const profile = addFigure(parent, `${label}-profile`, (width) => {
    /** @param {number} frame */
    const curve = (frame) => ({
      label: `t = ${tickText(times[frame], 5)}`,
      points: x.map((at, i) => /** @type {const} */ ([at, frames[frame][i]])),
    });
    const start = times.length > 1 && !view.isRescaled ? [{ ...curve(0), look: /** @type {const} */ ("dashed") }] : [];
    const [low, high] = range();
    const domain = /** @type {const} */ ([low - 0.04 * (high - low), high + 0.04 * (high - low)]);
    const chart = { x: { label: "x" }, y: { label, domain }, series: [curve(view.frame), ...start] };
    return { caption: caption(), parts: drawChart(chart, width) };
  });
  if (times.length === 1) return [profile];

  const pixels = gridPixels(x, times, (i, frame) => frames[frame][i]);
  const history = addFigure(parent, `${label}-space-time`, (width) => {
    const marks = [Plot.ruleY([times[view.frame]], { stroke: "white", strokeWidth: 1.5, strokeDasharray: "5 4" })];
    const map = {
      label,
      pixels,
      range: whole,
      x: across,
      y: { label: "t", domain: extentOf([...times]) },
      aspect: 0.61,
      marks,
    };
    return { caption: `${label} over space and time.`, parts: drawMap(map, width) };
  });
  return [profile, history];
}

/** One slider moves the figures of all fields through time. @param {Element} parent @param {SolutionPlots} plots */
export function addSolution(parent, plots) {
  const last = plots.times.length - 1;
  const view = { frame: last, isRescaled: false };
  const slider = htmlElement("input", {
    type: "range",
    min: "0",
    max: String(last),
    value: String(last),
    ariaLabel: "time",
  });
  const readout = htmlElement("output", {}, `t = ${tickText(plots.times[last], 5)}`);
  const rescale = htmlElement("input", { type: "checkbox" });
  const option = htmlElement("label", {}, rescale, " rescale at each time");
  const controls = htmlElement("div", { className: "controls" }, readout, slider, option);
  if (last > 0) parent.append(controls);
  const redraws = plots.fields.flatMap((field) => addField(parent, plots, field, view));
  let pending = 0;
  controls.oninput = () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(() => {
      Object.assign(view, { frame: slider.valueAsNumber, isRescaled: rescale.checked });
      readout.value = `t = ${tickText(plots.times[view.frame], 5)}`;
      for (const redraw of redraws) redraw();
    });
  };
  return redraws;
}
