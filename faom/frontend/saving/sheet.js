// A saved image: a picture or a chart, with a sentence above it and a legend and a footer below.

import { css, mixed } from "../canvas/colours.js";
import { paintText, setFont, widthOf } from "../canvas/labels.js";
import { SAMPLE_WIDTH } from "../canvas/legend.js";
import { element } from "../dom.js";
import { SvgContext } from "./svg.js";

// Every viewer has one of these, and their letters are equally wide.
const FONT = "Arial, Helvetica, Liberation Sans, sans-serif";
const MARGIN = 12;
const LEAST_PICTURE = 120; // pixels high
const SENTENCE = { size: 15, row: 21 };
const LEGEND = { size: 13, row: 24 };
const FOOTER = { size: 11, row: 15 };

/** @typedef {(painter: Painter, y: number) => void} PaintRow y is the row's middle */
/** @typedef {{ height: number, paint: PaintRow }} Row */

export class Sheet {
  /** @param {Savable} subject @param {SaveChoices} choices */
  constructor(subject, choices) {
    this.subject = subject;
    this.choices = choices;
    const colours = choices.white ? { text: "#23272f", page: "#ffffff" } : {};
    /** @type {Painter} */
    this.theme = {
      ...subject.theme,
      ...colours,
      font: FONT,
      unit: 1,
      ratio: choices.scale,
      saving: true,
      projected: false,
    };
    this.ruler = { ...this.theme, ctx: element("canvas").getContext("2d") };
    this.room = choices.width - 2 * MARGIN;
    const sentence = choices.sentence ? subject.sentence : "";
    this.above = padded(textRows(this.ruler, sentence, SENTENCE, "text", this.room));
    this.below = this.#rowsBelow(subject.key ?? []);
  }

  /** @param {[string, string][]} key */
  #rowsBelow(key) {
    const { subject, choices, ruler, room } = this;
    const grey = css(mixed(ruler, "text", "page", 0.3));
    return padded([
      ...(choices.legend ? legendRows(ruler, subject.legend ?? [], key, room) : []),
      ...(choices.footer ? textRows(ruler, subject.footer, FOOTER, grey, room) : []),
    ]);
  }

  /** The height of everything but the picture. */
  get textHeight() {
    return heightOf(this.above) + heightOf(this.below);
  }

  get leastHeight() {
    return this.textHeight + Math.max(LEAST_PICTURE, this.subject.leastHeight ?? 0);
  }

  /** The file, and whether it is an SVG with pixels in it. */
  async file() {
    const { format, width, height, scale } = this.choices;
    if (format === "svg") {
      const ctx = new SvgContext();
      await this.#paint(/** @type {any} */ (ctx));
      const text = ctx.toSvg(width, height);
      return { blob: new Blob([text], { type: "image/svg+xml" }), hasPixels: text.includes("<image") };
    }
    const canvas = new OffscreenCanvas(width * scale, height * scale);
    const ctx = canvas.getContext("2d");
    ctx.scale(scale, scale);
    await this.#paint(/** @type {any} */ (ctx));
    return { blob: await canvas.convertToBlob(), hasPixels: false };
  }

  /** @param {CanvasRenderingContext2D} ctx */
  async #paint(ctx) {
    const { width, height } = this.choices;
    const [painter, top, tall] = [{ ...this.theme, ctx }, heightOf(this.above), height - this.textHeight];
    Object.assign(ctx, { fillStyle: painter.page }).fillRect(0, 0, width, height);
    paintRows(painter, this.above, 0);
    ctx.save();
    ctx.translate(0, top);
    ctx.beginPath();
    ctx.rect(0, 0, width, tall);
    ctx.clip();
    const key = await this.subject.paint(painter, width, tall, this.choices.legend);
    ctx.restore();
    paintRows(painter, this.#rowsBelow(key ?? []), top + tall);
  }
}

/** @param {Row[]} rows */
function heightOf(rows) {
  return rows.reduce((sum, { height }) => sum + height, 0);
}

/** @param {Row[]} rows @returns {Row[]} */
function padded(rows) {
  const space = { height: MARGIN / 2, paint: () => {} };
  return rows.length ? [space, ...rows, space] : [];
}

/** @param {Painter} painter @param {Row[]} rows @param {number} y */
function paintRows(painter, rows, y) {
  for (const { height, paint } of rows) {
    paint(painter, y + height / 2);
    y += height;
  }
}

/**
 * Items in as few lines as hold them. An item that is too wide has a line to itself.
 * @template T
 * @param {T[]} items @param {(line: T[]) => boolean} fits
 */
function wrapped(items, fits) {
  /** @type {T[][]} */
  const lines = [];
  for (const item of items) {
    if (lines.length && fits([...lines.at(-1), item])) lines.at(-1).push(item);
    else lines.push([item]);
  }
  return lines;
}

/**
 * @param {Painter} ruler @param {string | undefined} text @param {typeof SENTENCE} look
 * @param {string} colour @param {number} room
 * @returns {Row[]}
 */
function textRows(ruler, text, { size, row }, colour, room) {
  setFont(ruler, size);
  const fits = (/** @type {string[]} */ parts) => ruler.ctx.measureText(parts.join("").trim()).width <= room;
  const words = (text?.match(/[^ \n]+[ \n]*/g) ?? []).flatMap((word) => (fits([word]) ? [word] : [...word]));
  return wrapped(words, fits).map((parts) => ({
    height: row,
    paint: (painter, y) => {
      setFont(painter, size);
      paintFrom(painter, [[parts.join("").trim(), colour]], MARGIN, y);
    },
  }));
}

/**
 * @param {Painter} ruler @param {LegendEntry[]} legend @param {[string, string][]} key @param {number} room
 * @returns {Row[]}
 */
function legendRows(ruler, legend, key, room) {
  setFont(ruler, LEGEND.size);
  /** @type {{ pieces: [string, string][], sample?: LegendEntry["sample"], indent: number }[]} */
  const items = legend.map(({ text, sample, width = SAMPLE_WIDTH }) => ({
    pieces: [[text, "text"]],
    sample,
    indent: width,
  }));
  if (key.length) items.push({ pieces: [["numbers: ", "text"], ...key], indent: 0 });
  const sized = items.map((item) => ({ ...item, width: item.indent + widthOf(ruler, item.pieces) + MARGIN }));
  const lines = wrapped(sized, (line) => line.reduce((sum, { width }) => sum + width, -MARGIN) <= room);
  return lines.map((line) => ({
    height: LEGEND.row,
    paint: (painter, y) => {
      let x = MARGIN;
      for (const { pieces, sample, indent, width } of line) {
        sample?.(painter, x + indent / 2, y);
        setFont(painter, LEGEND.size);
        paintFrom(painter, pieces, x + indent, y);
        x += width;
      }
    },
  }));
}

/** @param {Painter} painter @param {[string, string][]} pieces @param {number} left @param {number} y */
function paintFrom(painter, pieces, left, y) {
  paintText(painter, pieces, left + widthOf(painter, pieces) / 2, y);
}
