// What a Raster does, as shapes in an SVG: the lines and dots of a large graph.

import { css } from "./colours.js";

export class Vectors {
  /** The open line's end and look. A line that goes on from there joins it. @type {number[]} */
  #open = [];

  /** @param {import("../saving/svg.js").SvgContext} ctx @param {Pane} pane */
  constructor(ctx, pane) {
    this.ctx = Object.assign(ctx, { dash: [], lineCap: "butt", lineJoin: "round" });
    this.pane = pane;
  }

  /**
   * @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1
   * @param {number} width @param {number} colour @param {number} alpha
   */
  line(x0, y0, x1, y1, width, colour, alpha) {
    if (!this.#touchesPane(x0, y0, x1, y1, width)) return;
    const { ctx } = this;
    if (![x0, y0, width, colour, alpha].every((value, i) => value === this.#open[i])) {
      this.finish();
      Object.assign(ctx, { strokeStyle: cssOf(colour), lineWidth: width, globalAlpha: alpha });
      ctx.beginPath();
      ctx.moveTo(x0, y0);
    }
    ctx.lineTo(x1, y1);
    this.#open = [x1, y1, width, colour, alpha];
  }

  /** @param {number} x @param {number} y @param {number} radius @param {number} colour @param {number} alpha */
  dot(x, y, radius, colour, alpha) {
    if (!this.#touchesPane(x, y, x, y, radius)) return;
    this.finish();
    Object.assign(this.ctx, { fillStyle: cssOf(colour), globalAlpha: alpha }).fillCircle(x, y, radius);
  }

  /** Paint the open line. Call this after the last one. */
  finish() {
    if (this.#open.length) this.ctx.stroke();
    [this.#open, this.ctx.globalAlpha] = [[], 1];
  }

  /** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 @param {number} reach */
  #touchesPane(x0, y0, x1, y1, reach) {
    const { width, height } = this.pane;
    const across = Math.max(x0, x1) > -reach && Math.min(x0, x1) < width + reach;
    return across && Math.max(y0, y1) > -reach && Math.min(y0, y1) < height + reach;
  }
}

/** @param {number} pixel as `pixelOf` gives it */
function cssOf(pixel) {
  return css([0, 8, 16].map((shift) => (pixel >> shift) & 255));
}
