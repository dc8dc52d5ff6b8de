/* global document */
import { drawChart } from "./chart.js";
import { addFigure } from "./figure.js";
import { addSolution } from "./solution.js";

/** @import { PlotData } from "../../src/report/html/plot-data.js" */

const figures = [...document.querySelectorAll(".plots")].flatMap((parent) =>
  [...parent.querySelectorAll("script")].flatMap((script) => {
    const data = /** @type {PlotData} */ (JSON.parse(script.text));
    if (data.kind === "solution") return addSolution(parent, data);
    return addFigure(parent, data.name, (width) => ({ caption: data.caption, parts: drawChart(data, width) }));
  }),
);

// A figure's width depends on its neighbours, so none is drawn until all are in place.
for (const draw of figures) draw();
