// Still pictures of the open graph, side by side, for the pages other than the stepper.

import { Figure } from "../canvas/figure.js";
import { attachMarkup, button, element } from "../dom.js";
import { saveFigure } from "../saving/figure.js";

/** @implements {Widget} */
export class Viewer {
  host = element("div", { className: "faom-viewer" });
  /** @type {Figure[]} */
  figures = [];
  /** @type {ViewerState} */
  state;

  /** @param {string} markup @param {Style} style @param {Server} server */
  constructor(markup, style, server) {
    this.style = style;
    this.server = server;
    Object.assign(this.host, { viewer: this });
    this.parts = attachMarkup(this.host, markup);
  }

  /** @param {ViewerState} state @param {any} payloads */
  load(state, payloads) {
    /** @type {PicturePayloads} */
    const { graph, tree, layout } = payloads;
    const sameGraph = state.graph === this.state?.graph;
    this.state = state;
    this.host.style.setProperty("--height", state.height);
    state.panels.forEach(({ k, colouring, background, picture, group_names: groupNames }, i) => {
      const figure = (this.figures[i] ??= this.#newFigure(i));
      if (!sameGraph) figure.resetCamera();
      const view = {
        graph,
        tree,
        k,
        colouring,
        background,
        groupNames,
        points: layout.points[0] ?? null,
        placed: state.positions,
      };
      figure.show(
        {
          ...view,
          pictures: [picture],
          rootRole: "start",
          insetInCorner: true,
          weights: state.panels[i].weights,
          lengths: Boolean(graph.lengths),
        },
        sameGraph,
      );
    });
    this.host.dataset.ready = "true";
  }

  snapshot() {
    return {};
  }

  /** @param {number} i */
  #newFigure(i) {
    const root = element("figure", { ariaLabel: "A picture of the graph" });
    this.parts.viewer.append(root);
    const click = (/** @type {Target} */ { vertex }) =>
      vertex !== undefined && this.server.ask({ type: "click", vertex });
    const figure = new Figure(root, this.style, this.state.clickable ? { click } : {});
    const save = () => {
      const { sentence, caption, file_name: name } = this.state.panels[i];
      saveFigure(figure, { name, sentence, footer: caption });
    };
    figure.tools.append(button("Save image", save, { className: "save" }));
    return figure;
  }
}
