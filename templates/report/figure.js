/* global document, ResizeObserver, XMLSerializer */
import * as Plot from "@observablehq/plot";

const SVG = "http://www.w3.org/2000/svg";
export const INK = "#1c2330";
export const MARGINS = { marginTop: 12, marginRight: 18, marginBottom: 42, marginLeft: 64 };

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
export function svgElement(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, unknown>} properties @param {(Node | string)[]} children
 */
export function htmlElement(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A short label for a tick. @param {number} value */
export function tickText(value, digits = 10) {
  const short = Number(value.toPrecision(digits));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e5);
  return (isPlain ? String(short) : short.toExponential().replace("+", "")).replaceAll("-", "−");
}

/** The range of the values, widened where it is too narrow to carry ticks. @param {number[]} values */
export function extentOf(values) {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) => finite.reduce((a, b) => pick(a, b), finite[0] ?? 0));
  const margin = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 10 || 1;
  return [low - margin, high + margin];
}

/** The size of a plot whose frame has the given height for each unit of width. @param {number} width @param {number} aspect */
export function sizeFor(width, aspect) {
  const across = MARGINS.marginLeft + MARGINS.marginRight;
  const frame = Math.min(width - across, 400 / aspect);
  return { width: frame + across, height: frame * aspect + MARGINS.marginTop + MARGINS.marginBottom };
}

/** A plot in the style of the page. @param {Plot.PlotOptions} options */
export function styledPlot({ x, y, ...options }) {
  const axis = /** @type {const} */ ({
    labelArrow: "none",
    labelAnchor: "center",
    tickFormat: (/** @type {number} */ value) => tickText(value),
  });
  return Plot.plot({
    ...MARGINS,
    figure: false,
    style: { fontSize: "12px", color: INK },
    x: { ...axis, labelOffset: 36, ...x },
    y: { ...axis, tickSpacing: 45, ...y },
    ...options,
  });
}

/** Stacks a legend and a plot in one SVG, so that a saved file holds both. @param {number} width @param {Element[]} parts */
function stacked(width, parts) {
  let height = 0;
  for (const part of parts) {
    part.setAttribute("y", String(height));
    height += Number(part.getAttribute("height"));
  }
  const paper = svgElement("rect", { width, height, fill: "white" });
  const look = { role: "img", "font-family": "system-ui, sans-serif", "font-size": 12 };
  return svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...look }, paper, ...parts);
}

/** @param {Element} svg @param {string} name */
function save(svg, name) {
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  const link = htmlElement("a", { href: URL.createObjectURL(file), download: `${name}.svg` });
  link.click();
  // The download reads the file after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Adds a figure that is drawn at the width it gets, and returns the function that draws it again.
 * @param {Element} parent @param {string} name
 * @param {(width: number) => { caption: string, parts: Element[] }} draw
 */
export function addFigure(parent, name, draw) {
  const drawing = htmlElement("div", { className: "drawing" });
  const text = htmlElement("span", {});
  const button = htmlElement("button", { type: "button", onclick: () => save(drawing.children[0], name) }, "Save SVG");
  parent.append(htmlElement("figure", {}, drawing, htmlElement("figcaption", {}, text, button)));
  let width = 0;
  const redraw = () => {
    width = drawing.clientWidth;
    const { caption, parts } = draw(Math.max(width, 280));
    drawing.replaceChildren(stacked(Math.max(width, 280), parts));
    drawing.children[0].setAttribute("aria-label", caption);
    text.textContent = caption;
  };
  new ResizeObserver(() => drawing.clientWidth !== width && redraw()).observe(drawing);
  return redraw;
}
