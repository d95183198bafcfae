// A picture or a chart as a PNG, with a sentence above it and a legend below.

import { element } from "../dom.js";
import { painterFor } from "./colours.js";
import { paintText, setFont, widthOf } from "./labels.js";
import { SAMPLE_WIDTH, legendOf } from "./legend.js";

const SHARPNESS = 2;
const MARGIN = 16;

/** @typedef {{ pieces: [string, string][], sample?: LegendEntry["sample"], indent: number }} Item */

/** @param {import("./figure.js").Figure} figure @param {string} sentence @param {string} name */
export function saveFigure(figure, sentence, name) {
  const { clientWidth: width, clientHeight: height } = figure.container;
  const content = { width, height, paint: (/** @type {Painter} */ painter) => figure.paintOn(painter) };
  const words = `${sentence} ${figure.caveat.textContent}`;
  savePng(
    painterFor(figure.root, figure.style),
    content,
    words,
    legendOf(figure.model, figure.style),
    figure.notesKey(),
    name,
  );
}

/**
 * @param {Painter} theme
 * @param {{ width: number, height: number, paint: (painter: Painter) => unknown }} content
 * @param {string} sentence
 * @param {LegendEntry[]} legend
 * @param {[string, string][]} key
 * @param {string} name
 */
export function savePng(theme, { width, height, paint }, sentence, legend, key, name) {
  const sheet = element("canvas");
  const painter = { ...theme, ctx: sheet.getContext("2d"), ratio: SHARPNESS };
  const [{ ctx, unit }, row] = [painter, 24 * painter.unit];
  setFont(painter, 15);
  const flow = (/** @type {Item[]} */ items, /** @type {number} */ gap) => {
    let [x, line] = [MARGIN, 0];
    return items.map((item) => {
      const size = item.indent + widthOf(painter, item.pieces) + gap;
      if (x > MARGIN && x + size > width - MARGIN) [x, line] = [MARGIN, line + 1];
      x += size;
      return { ...item, x: x - size, line };
    });
  };
  const words = flow(
    sentence.split(" ").map((word) => ({ pieces: [[`${word} `, "text"]], indent: 0 })),
    0,
  );
  /** @type {Item[]} */
  const entries = legend.map(({ text, sample, width = SAMPLE_WIDTH }) => ({
    pieces: [[text, "text"]],
    sample,
    indent: width * unit,
  }));
  if (key.length) entries.push({ pieces: [["numbers: ", "text"], ...key], indent: 0 });
  const keys = flow(entries, row / 2);
  const top = (words.at(-1).line + 2) * row;

  sheet.width = width * SHARPNESS;
  sheet.height = (top + height + ((keys.at(-1)?.line ?? -1) + 2) * row) * SHARPNESS;
  ctx.scale(SHARPNESS, SHARPNESS);
  Object.assign(ctx, { fillStyle: painter.page }).fillRect(0, 0, sheet.width, sheet.height);
  setFont(painter, 15);
  for (const [items, y0] of /** @type {const} */ ([
    [words, 0],
    [keys, top + height],
  ])) {
    for (const { pieces, sample, indent, x, line } of items) {
      sample?.(painter, x + indent / 2, y0 + (line + 1) * row);
      paintText(painter, pieces, x + indent + widthOf(painter, pieces) / 2, y0 + (line + 1) * row);
    }
  }
  ctx.translate(0, top);
  ctx.beginPath();
  ctx.rect(0, 0, width, height);
  ctx.clip();
  paint(painter);
  element("a", { href: sheet.toDataURL("image/png"), download: `${name}.png` }).click();
}
