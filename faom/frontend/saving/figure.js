// A graph's picture as something to save.

import { painterFor } from "../canvas/colours.js";
import { boxOfGraph, fitted, paintPicture, stretchFor } from "../canvas/framing.js";
import { centredOn, geometryOf, tallnessOf } from "../canvas/geometry.js";
import { MOST_VECTORS } from "../canvas/large.js";
import { legendOf } from "../canvas/legend.js";
import { formatNumber } from "../dom.js";
import { askToSave } from "./dialog.js";

/**
 * Offer to save the picture as it is now. It is fitted to the chosen size, unless the user has zoomed or
 * panned: then the same part is shown.
 * @param {import("../canvas/figure.js").Figure} figure
 * @param {{ name: string, sentence?: string, footer: string }} texts
 */
export function saveFigure(figure, texts) {
  const { model, geometry, moved, style, panes } = figure;
  const { pane: seen } = panes[0];
  const inset = panes[1]?.pane;
  const centre = {
    x: (seen.width / 2 - seen.x0) / seen.scale,
    y: (seen.height / 2 - seen.y0) / seen.scale,
  };

  /** @param {Painter} painter @param {number} width @param {number} height */
  const paint = (painter, width, height) => {
    const whole = { x: 0, y: 0, width, height };
    if (moved) {
      const main = centredOn(centre, whole, seen.scale * Math.min(width / seen.width, height / seen.height));
      const place = inset && fitted(model, geometry, boxOfGraph(model, geometry), width, height, 1).inset;
      return paintPicture(painter, model, geometry, { ...main, zoomed: seen.zoomed }, place);
    }
    const own = geometryOf(model.view, stretchFor(model, width, height), tallnessOf(model, width, height));
    const fit = fitted(model, own, boxOfGraph(model, own), width, height, 1);
    return paintPicture(painter, model, own, { ...fit.pane, ...whole }, fit.inset);
  };

  askToSave(figure.root.closest(".themed"), {
    ...texts,
    footer: [texts.footer, model.view.graph.caveat].filter(Boolean).join(" · "),
    theme: painterFor(figure.root, style),
    width: seen.width,
    height: seen.height,
    legend: legendOf(model, style).filter((entry) => !entry.needsPointer),
    key: figure.notesKey([]),
    pixelNote:
      model.place.length > MOST_VECTORS
        ? `With more than ${formatNumber(MOST_VECTORS)} vertices, the dots and edges are an embedded image.`
        : "The tinted regions are an embedded image, and the rest is vectors.",
    paint: (painter, width, height) => figure.notesKey(paint(painter, width, height), model),
  });
}
