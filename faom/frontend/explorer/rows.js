// A row for each vertex of a small graph, cheapest first, with its cost and three bounds on one axis.

import { textColour } from "../canvas/colours.js";
import { TURN } from "../canvas/geometry.js";
import { setFont } from "../canvas/labels.js";
import { formatNumber } from "../dom.js";
import { BOUNDS, NESTED, faded, roundTicks, rule, write } from "./axes.js";

const AXIS_HEIGHT = 24;
const LEAST_ROW = 15;
const LONGEST_NAME = 14;

export class Rows {
  /**
   * `height` grows if the rows need it.
   * @param {BoundsData} data
   * @param {Stop} stop
   * @param {string[]} names
   * @param {number} width
   * @param {number} height
   * @param {number} unit
   */
  constructor({ costs }, stop, names, width, height, unit) {
    this.costs = costs;
    this.stop = stop;
    this.names = names.map((name) =>
      name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name,
    );
    this.order = [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
    this.width = width;
    this.top = AXIS_HEIGHT * unit;
    this.leastHeight = Math.ceil(this.top + costs.length * LEAST_ROW * unit);
    this.height = Math.max(height, this.leastHeight);
    this.row = Math.min((this.height - this.top) / costs.length, 44 * unit);
  }

  /**
   * The vertices whose rows a box touches.
   * @param {Box} box
   */
  verticesIn({ top, bottom }) {
    return this.order.filter(
      (_, i) => this.top + i * this.row <= bottom && this.top + (i + 1) * this.row > top,
    );
  }

  /** @param {Painter} painter @param {number} start @param {number[]} selected */
  paint(painter, start, selected) {
    const { ctx, unit, style } = painter;
    const { costs, stop, row, width } = this;
    const n = costs.length;
    setFont(painter, 13, 700);
    const left = Math.max(...this.names.map((name) => ctx.measureText(name).width)) + 24 * unit;
    const [low, high] = [Math.min(...costs), Math.max(...stop.bounds.subarray(0, n))];
    const x = (/** @type {number} */ value) =>
      left + ((value - low) / (high - low || 1)) * (width - left - 26 * unit);
    const bottom = this.top + n * row;
    for (const tick of roundTicks(
      low,
      high,
      (width - left) / ((34 + 8 * formatNumber(high).length) * unit),
    )) {
      rule(painter, [x(tick), this.top, x(tick), bottom], faded(painter, 0.9));
      write(painter, formatNumber(tick), x(tick), this.top / 2, "center");
    }
    rule(painter, [x(costs[start]), this.top, x(costs[start]), bottom], style.colours.v0, 1.5, [5, 4]);
    const radius = Math.min(9 * unit, 0.44 * row);
    this.order.forEach((v, i) => {
      const y = this.top + (i + 0.5) * row;
      const role = v === stop.candidate ? "candidate" : v === start ? "v0" : null;
      if (selected.includes(v) || role === "candidate") {
        Object.assign(ctx, {
          fillStyle: selected.includes(v) ? painter.text : style.colours.candidate,
          globalAlpha: 0.14,
        }).fillRect(0, y - row / 2, width, row);
        ctx.globalAlpha = 1;
      }
      setFont(painter, 13, role ? 700 : 400);
      Object.assign(ctx, {
        fillStyle: textColour(painter, role ?? "text"),
        textAlign: "right",
        textBaseline: "middle",
      }).fillText(this.names[v], left - 18 * unit, y);
      rule(painter, [x(costs[v]), y, x(stop.bounds[v]), y], faded(painter, 0.6), 1.5);
      BOUNDS.forEach((name, bound) => {
        ctx.beginPath();
        ctx.arc(x(stop.bounds[bound * n + v]), y, radius * NESTED[bound], 0, TURN);
        Object.assign(ctx, { fillStyle: style.colours[name] }).fill();
      });
      rule(painter, [x(costs[v]), y - 1.2 * radius, x(costs[v]), y + 1.2 * radius], painter.text, 2);
    });
  }
}
