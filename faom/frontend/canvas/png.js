// The picture as a PNG, with its sentence above and its legend below.

import { element } from "../dom.js";
import { paintText } from "./labels.js";

const SHARPNESS = 2;

export function savePicture(canvas, sentence, legend, key, name) {
  const { clientWidth: width, clientHeight: height } = canvas.container;
  const sheet = element("canvas");
  const pen = canvas.makePen(sheet.getContext("2d"));
  const [{ ctx }, row, margin] = [pen, 24 * pen.unit, 16];
  const font = `${15 * pen.unit}px ${pen.font}`;
  ctx.font = font;
  const flow = (items, widthOf) => {
    let [x, line] = [margin, 0];
    return items.map((item) => {
      if (x > margin && x + widthOf(item) > width - margin) [x, line] = [margin, line + 1];
      x += widthOf(item);
      return { item, x: x - widthOf(item), line };
    });
  };
  const textWidth = (pieces) => ctx.measureText(pieces.map(([text]) => text).join("")).width;
  const words = flow(
    sentence.split(" ").map((word) => [[`${word} `, "ink"]]),
    textWidth,
  );
  const entries = legend.map(({ text, sample }) => ({ pieces: [[text, "ink"]], sample }));
  if (key) entries.push({ pieces: [["numbers: ", "ink"], ...key] });
  const keys = flow(entries, ({ pieces }) => textWidth(pieces) + 2 * row);
  const top = (words.at(-1).line + 2) * row;

  sheet.width = width * SHARPNESS;
  sheet.height = (top + height + (keys.at(-1).line + 2) * row) * SHARPNESS;
  ctx.scale(SHARPNESS, SHARPNESS);
  Object.assign(ctx, { fillStyle: pen.paper, font }).fillRect(0, 0, sheet.width, sheet.height);
  const write = (pieces, x, y) => paintText(pen, pieces, x + textWidth(pieces) / 2, y);
  for (const { item, x, line } of words) write(item, x, (line + 1) * row);
  for (const { item, x, line } of keys) {
    const y = top + height + (line + 1) * row;
    item.sample?.(pen, x + row / 2, y);
    write(item.pieces, x + 1.25 * row, y);
  }
  ctx.translate(0, top);
  ctx.beginPath();
  ctx.rect(0, 0, width, height);
  ctx.clip();
  canvas.paintOn(pen);
  element("a", { href: sheet.toDataURL("image/png"), download: `${name}.png` }).click();
}
