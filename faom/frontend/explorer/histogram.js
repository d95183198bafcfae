// The three overlaid histograms of bound ÷ cost, on axes that do not change with k.

import { formatNumber } from "../dom.js";
import { BOUNDS, NESTED, faded, roundTicks, rule, write } from "./axes.js";

/** @typedef {[bound: number, bar: number]} Bar */

export class Histogram {
  /**
   * @param {BoundsData} data
   * @param {Stop} stop
   * @param {boolean} cumulative
   * @param {number} width
   * @param {number} height
   * @param {number} unit
   */
  constructor(data, stop, cumulative, width, height, unit) {
    this.data = data;
    this.stop = stop;
    this.cumulative = cumulative;
    this.box = { left: 56 * unit, right: width - 10 * unit, top: 8 * unit, bottom: height - 40 * unit };
    this.barWidth = (this.box.right - this.box.left) / (data.bars * 1.05);
    this.top = cumulative ? 1.03 : data.top_share;
    // The last entry of each row is the share beyond the right edge.
    this.shares = BOUNDS.map((_, bound) => {
      let sum = 0;
      const row = [...stop.shares.subarray(bound * (data.bars + 1), (bound + 1) * (data.bars + 1))];
      return cumulative ? row.slice(0, -1).map((share) => (sum += share)) : row;
    });
  }

  /**
   * The bars for all the rest stand side by side, past the last edge.
   * @param {number} bound
   * @param {number} bar
   * @returns {Box}
   */
  boxOf(bound, bar) {
    const {
      box,
      barWidth,
      data: { bars },
    } = this;
    const width = bar < bars ? barWidth : 0.014 * bars * barWidth;
    const left = box.left + bar * barWidth + (bar < bars ? 0 : (bound + 0.4) * width);
    return { left, right: left + width, bottom: box.bottom, top: this.#y(this.shares[bound][bar]) };
  }

  /**
   * The bars that a box touches. A click takes just the lowest of them.
   * @param {Box} box
   * @returns {Bar[]}
   */
  barsIn({ left, right, top, bottom }) {
    const click = right - left < 3 && bottom - top < 3;
    const touched = this.shares.flatMap((row, bound) =>
      row.flatMap((share, bar) => {
        const own = this.boxOf(bound, bar);
        return share > 0 &&
          own.left <= right &&
          own.right > left &&
          own.top - 4 <= bottom &&
          top <= own.bottom
          ? [/** @type {Bar} */ ([bound, bar])]
          : [];
      }),
    );
    const chosen = click
      ? touched.sort((a, b) => this.shares[a[0]][a[1]] - this.shares[b[0]][b[1]] || b[0] - a[0]).slice(0, 1)
      : touched;
    return click && this.cumulative
      ? chosen.flatMap(([bound, last]) =>
          Array.from({ length: last + 1 }, (_, bar) => /** @type {Bar} */ ([bound, bar])),
        )
      : chosen;
  }

  /** @param {Painter} painter @param {Bar[]} selected */
  paint(painter, selected) {
    const { ctx, unit, style } = painter;
    const { box, data, barWidth } = this;
    for (const share of roundTicks(0, this.top, 5)) {
      rule(painter, [box.left, this.#y(share), box.right, this.#y(share)], faded(painter, share ? 0.9 : 0.6));
      write(painter, `${formatNumber(100 * share)}%`, box.left - 6, this.#y(share), "right");
    }
    for (const ratio of roundTicks(1, 1 + data.bars * data.bar_width, (box.right - box.left) / (60 * unit))) {
      write(
        painter,
        formatNumber(ratio),
        box.left + ((ratio - 1) / data.bar_width) * barWidth,
        box.bottom + 12 * unit,
        "center",
      );
    }
    write(
      painter,
      "bound ÷ exact cost (1 is exact)",
      (box.left + box.right) / 2,
      box.bottom + 30 * unit,
      "center",
      { size: 13.5 },
    );
    ctx.save();
    ctx.translate(8 * unit, (box.top + box.bottom) / 2);
    ctx.rotate(-Math.PI / 2);
    write(painter, this.cumulative ? "share at or below" : "share of vertices", 0, 0, "center", {
      size: 13.5,
    });
    ctx.restore();

    const fill = (/** @type {Box} */ { left, right, top, bottom }) =>
      ctx.rect(left, top, right - left, bottom - top);
    this.shares.forEach((row, bound) => {
      const colour = style.colours[BOUNDS[bound]];
      ctx.beginPath();
      row.forEach((_, bar) => fill(this.boxOf(bound, bar)));
      Object.assign(ctx, {
        fillStyle: colour,
        globalAlpha: this.cumulative || selected.length ? 0.08 : 0.22,
      }).fill();
      ctx.beginPath();
      for (const [one, bar] of selected) if (one === bound && bar < row.length) fill(this.boxOf(bound, bar));
      Object.assign(ctx, { globalAlpha: 0.85 }).fill();
      ctx.beginPath();
      ctx.moveTo(box.left, box.bottom);
      row.forEach((share, bar) => {
        const { left, right, top, bottom } = this.boxOf(bound, bar);
        if (bar === data.bars) return void (share && fill({ left, right, top, bottom }));
        ctx.lineTo(left, top);
        return share ? ctx.lineTo(right, top) : ctx.moveTo(right, top);
      });
      Object.assign(ctx, {
        strokeStyle: colour,
        lineWidth: 3 * NESTED[bound] * unit,
        lineJoin: "miter",
        globalAlpha: 1,
      }).stroke();
    });
    const notes = this.cumulative ? [] : this.stop.unseen;
    notes.forEach((note, i) =>
      write(painter, note, box.right - 2, box.top + (0.6 + i) * 16 * unit, "right", { size: 12 }),
    );
  }

  /** @param {number} share */
  #y(share) {
    return this.box.bottom - Math.min(1, share / this.top) * (this.box.bottom - this.box.top);
  }
}
