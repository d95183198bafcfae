// How a picture fits a canvas of a given size: on the screen, or in a saved file.

import { RIM } from "./areas.js";
import { RADIAL_CENTRE, RADIAL_RADIUS, atLeast, boxAround, paneAround } from "./geometry.js";
import { divide, paintWithInset, subjectBox, wantsInset } from "./inset.js";
import { paintLarge } from "./large.js";
import { paintSmall } from "./small.js";

const WIDEST = 1.7; // how far a radial layout is stretched to fill a wide canvas

/** @typedef {import("./inset.js").Area} Area */

/** @param {Model} model @param {number} width @param {number} height */
export function stretchFor(model, width, height) {
  return wantsInset(model, width, height) ? 1 : Math.max(1, Math.min(WIDEST, (0.9 * width) / height));
}

/** @param {Model} model @param {Geometry} geometry @returns {Box} */
export function boxOfGraph({ view, small }, { xy, stretch, tallness }) {
  if (stretch) {
    const [{ x, y }, size] = [RADIAL_CENTRE, 2 * RADIAL_RADIUS * RIM];
    return atLeast({ left: x, right: x, top: y, bottom: y }, size * stretch, size);
  }
  return view.editing
    ? boxAround(Float32Array.of(...xy, 0, 0, 2, tallness))
    : atLeast(boxAround(xy), small ? 0.6 : 0.01, small ? 0.6 : 0.01);
}

/**
 * The pane that shows the graph's box, or the subject if the view asks for that, and any inset's place.
 * @param {Model} model @param {Geometry} geometry @param {Box} box
 * @param {number} width @param {number} height @param {number} unit
 */
export function fitted(model, geometry, box, width, height, unit) {
  const zoomed = model.view.zoomKey !== undefined && !model.small && model.layers.subject.length > 0;
  const { main, inset } = divide(model, geometry, box, width, height);
  const margin =
    model.small || zoomed
      ? { x: Math.min(75 * unit, width / 9), y: 50 * unit }
      : { x: 12 * unit, y: (geometry.stretch ? 6 : 16) * unit };
  return { pane: paneAround(zoomed ? subjectBox(model, geometry.xy) : box, main, margin), inset };
}

/**
 * Paint the whole picture, and return its panes.
 * @param {Painter} painter @param {Model} model @param {Geometry} geometry
 * @param {Pane} main the whole canvas @param {Area | null} inset
 */
export function paintPicture(painter, model, geometry, main, inset) {
  if (inset && !main.zoomed && !geometry.gliding)
    return paintWithInset(painter, model, geometry, inset, main);
  return [(model.small ? paintSmall : paintLarge)(painter, model, geometry, main)];
}
