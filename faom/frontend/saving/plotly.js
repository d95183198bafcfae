// A Streamlit component that makes the camera button of one Plotly chart open our dialog.

import { css, mixed, painterFor } from "../canvas/colours.js";
import { element } from "../dom.js";
import { askToSave } from "./dialog.js";
import { SvgContext } from "./svg.js";

const FOOTER_ROOM = 22; // pixels of a chart's bottom margin

/** @param {{ data: ChartToSave, parentElement: ShadowRoot }} component */
export default function ({ data, parentElement }) {
  const themed =
    parentElement.querySelector(".themed") ??
    parentElement.appendChild(element("div", { className: "themed" }));
  /** @param {MouseEvent} event */
  const clicked = (event) => {
    const target = /** @type {Element} */ (event.target);
    const camera = target.closest(`.${data.container} .modebar-btn[data-title="${data.button}"]`);
    if (!camera) return;
    event.stopPropagation();
    /** @type {any} */
    const chart = camera.closest(".js-plotly-plot");
    const figure = structuredClone({ data: chart.data, layout: chart.layout });
    askToSave(themed, {
      ...data,
      theme: painterFor(themed, /** @type {Style} */ ({ colours: {} })),
      width: chart.layout.width,
      height: chart.layout.height - FOOTER_ROOM,
      leastHeight: 200,
      legend: chart.querySelector(".legend") ? undefined : [],
      paint: (painter, width, height, legend) =>
        paintChart(painter, { ...figure, layout: layoutFor(painter, figure.layout, legend) }, width, height),
    });
  };
  addEventListener("click", clicked, true);
  return () => removeEventListener("click", clicked, true);
}

/**
 * A chart's layout in the saved image's colours and font, and without its own footer.
 * @param {Painter} painter @param {any} layout @param {boolean} legend
 */
function layoutFor(painter, layout, legend) {
  const [faint, line] = [0.9, 0.6].map((share) => css(mixed(painter, "text", "page", share)));
  const axis = { gridcolor: faint, linecolor: line, tickcolor: line, zerolinecolor: line };
  const theme = {
    font: { family: painter.font, color: painter.text },
    paper_bgcolor: painter.page,
    plot_bgcolor: painter.page,
    xaxis: { ...axis, showgrid: false },
    yaxis: axis,
  };
  return {
    ...layout,
    ...(legend ? {} : { showlegend: false }),
    template: { layout: theme },
    title: {},
    selections: [],
    margin: { ...layout.margin, b: layout.margin.b - FOOTER_ROOM },
  };
}

/** @param {Painter} painter @param {object} figure @param {number} width @param {number} height */
async function paintChart({ ctx }, figure, width, height) {
  const svg = await Plotly.toImage(structuredClone(figure), {
    format: "svg",
    width,
    height,
    imageDataOnly: true,
  });
  if (ctx instanceof SvgContext) {
    ctx.embed(svg);
    return;
  }
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  ctx.drawImage(image, 0, 0, width, height);
}
