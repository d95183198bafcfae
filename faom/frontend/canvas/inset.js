// In a large picture, what a phase is about can be a few pixels wide. An inset shows it close up.

import { css, mixed } from "./colours.js";
import { atLeast, boxAround, centredOn, paneAround } from "./geometry.js";
import { paintText, setFont, widthOf } from "./labels.js";
import { paintLarge } from "./large.js";

const FEWEST_VERTICES = 600; // for an inset
const LEAST_ZOOM = 2;
const CORNER_ZOOM = 3.5; // the least that is worth covering a corner for
const ZOOM_FOR_PART = 4; // where the whole subject does not fit at LEAST_ZOOM
const PADDING = 8;

/** @typedef {{ x: number, y: number, width: number, height: number }} Area */

/**
 * Divide the canvas between the main picture and an inset, which lies beside it or in its emptiest corner.
 * @param {Model} model @param {Geometry} geometry @param {Box} box around the graph
 * @param {number} width @param {number} height @returns {{ main: Area, inset: Area | null }}
 */
export function divide({ place, layers, view }, { xy }, box, width, height) {
  const main = { x: 0, y: 0, width, height };
  if (!wantsInset({ place, layers, view }, width, height)) return { main, inset: null };
  if (isWide(width, height) && !view.insetInCorner) {
    const needed = (height * (box.right - box.left)) / (box.bottom - box.top);
    const x = Math.round(Math.max(0.54 * width, Math.min(0.68 * width, needed)));
    const tall = Math.min(height - 2 * PADDING, 1.2 * (width - x));
    return {
      main: { ...main, width: x },
      inset: { x, y: Math.round((height - tall) / 2), width: width - x - PADDING, height: tall },
    };
  }
  const size = { width: Math.round(0.34 * width), height: Math.round(Math.min(0.5 * height, 0.34 * width)) };
  const { x0, y0, scale } = paneAround(box, main, { x: 0, y: 0 });
  const corners = [width - size.width - PADDING, PADDING]
    .flatMap((x) => [PADDING, height - size.height - PADDING].map((y) => ({ x, y, ...size })))
    .filter(({ x, y }) => x > PADDING || y > PADDING); // The buttons have the top left.
  const covered = corners.map((area) => {
    let count = 0;
    for (let i = 0; i < xy.length; i += 2 * (1 + (xy.length >> 12))) {
      const [x, y] = [x0 + scale * xy[i] - area.x, y0 + scale * xy[i + 1] - area.y];
      count += Number(x > 0 && y > 0 && x < area.width && y < area.height);
    }
    return count;
  });
  return { main, inset: corners[covered.indexOf(Math.min(...covered))] };
}

/** @param {number} width @param {number} height */
function isWide(width, height) {
  return width > 1.65 * height;
}

/**
 * The radial layout gives the nearest vertices room anyway.
 * @param {Pick<Model, "place" | "layers" | "view">} model
 * @param {number} width
 * @param {number} height
 */
export function wantsInset({ place, layers, view }, width, height) {
  const large = place.length > FEWEST_VERTICES && layers.subject.length > 0;
  return (
    large &&
    view.zoomKey === undefined &&
    (Boolean(view.points) || (isWide(width, height) && !view.insetInCorner))
  );
}

/**
 * The box around a picture's subject. It is never so small that a lone vertex is zoomed without end.
 * @param {Model} model
 * @param {Float32Array} xy
 */
export function subjectBox({ layers, place }, xy) {
  const least = 0.7 / Math.sqrt(place.length);
  return atLeast(boxAround(xy, layers.subject), least, least);
}

/**
 * Paint the main picture, and the inset with an outline of what it shows. That part is labelled there only.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Geometry} geometry
 * @param {Area} area
 * @param {Pane} main
 */
export function paintWithInset(painter, model, geometry, area, main) {
  const { ctx, unit } = painter;
  const [{ xy }, [first]] = [geometry, model.layers.subject];
  let pane = paneAround(subjectBox(model, xy), area, { x: 0.13 * area.width, y: 0.14 * area.height });
  const whole = pane.scale >= LEAST_ZOOM * main.scale;
  const inCorner = model.view.insetInCorner || !isWide(main.width, main.height);
  if (inCorner && pane.scale < CORNER_ZOOM * main.scale) return [paintLarge(painter, model, geometry, main)];
  if (!whole) pane = centredOn({ x: xy[2 * first], y: xy[2 * first + 1] }, area, ZOOM_FOR_PART * main.scale);
  const zoom = pane.scale / main.scale;
  const shown = {
    x: main.x0 + (area.width / 2 - pane.x0) / zoom,
    y: main.y0 + (area.height / 2 - pane.y0) / zoom,
    w: Math.max(area.width / zoom, 26),
    h: Math.max(area.height / zoom, 26),
  };
  const covered = { x: area.x + area.width / 2, y: area.y + area.height / 2, w: area.width, h: area.height };
  const far = paintLarge(painter, model, geometry, main, [shown, covered]);

  const outline = { strokeStyle: css(mixed(painter, "text", "page", 0.3)), lineWidth: 1 };
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, outline).strokeRect(shown.x - shown.w / 2, shown.y - shown.h / 2, shown.w, shown.h);
  ctx.translate(area.x, area.y);
  ctx.beginPath();
  ctx.rect(0, 0, area.width, area.height);
  ctx.clip();
  const title = whole
    ? model.layers.subjectTitle
    : `Around ${model.view.graph.names[first].replace(/^(?=\d+$)/, "#")}`;
  /** @type {[string, string][]} */
  const line = [[`${title} · ${Math.round(zoom)}×`, "text"]];
  setFont(painter, 12.5, 600);
  const [w, h] = [widthOf(painter, line) + 12 * unit, 20 * unit];
  const near = paintLarge(painter, model, geometry, pane, [{ x: w / 2, y: h / 2, w, h }]);
  Object.assign(ctx, { fillStyle: painter.page, globalAlpha: 0.9 }).fillRect(0, 0, w, h);
  ctx.globalAlpha = 1;
  setFont(painter, 12.5, 600);
  paintText(painter, line, w / 2, h / 2 + 1);
  ctx.setLineDash([]);
  Object.assign(ctx, outline).strokeRect(0.5, 0.5, area.width - 1, area.height - 1);
  ctx.restore();
  return [far, near];
}
