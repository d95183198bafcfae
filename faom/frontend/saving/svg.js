// The part of a canvas's 2D context that our pictures use, recorded as SVG. Text stays text.

import { TURN } from "../canvas/geometry.js";

const MIDDLE = 0.31; // ems from the baseline up to the canvas's "middle", in Arial and its likes
/** @type {Record<string, string>} */
const ANCHORS = { center: "middle", right: "end", end: "end" };
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** @param {string} text */
function escaped(text) {
  return text.replace(NOT_XML, "\ufffd").replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** @param {...number} numbers */
function written(...numbers) {
  return numbers.map((x) => Math.round(100 * x) / 100).join(" ");
}

/**
 * Attributes as text. Those that are false or empty are left out.
 * @param {Record<string, string | number | false | undefined>} values
 */
function attributes(values) {
  return Object.entries(values)
    .filter(([, value]) => value || value === 0)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? written(value) : escaped(`${value}`)}"`)
    .join("");
}

/** A transform must not change between the start of a path and its painting. */
export class SvgContext {
  fillStyle = "#000";
  strokeStyle = "#000";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap = "butt";
  lineJoin = "miter";
  /** As "weight size family", with the size in pixels. */
  font = "400 10px sans-serif";
  textAlign = "start";
  textBaseline = "alphabetic";
  /** @type {number[]} */
  dash = [];
  /** How many groups a transform or a clip has opened. */
  depth = 0;

  /** @type {string[]} */
  #lines = [];
  /** @type {Partial<SvgContext>[]} */
  #saved = [];
  #path = "";
  /** The attributes of the open group of elements that look alike. */
  #look = "";
  #ruler = new OffscreenCanvas(1, 1).getContext("2d");

  /** The file. @param {number} width @param {number} height */
  toSvg(width, height) {
    this.#closeTo(0);
    const root = attributes({
      xmlns: "http://www.w3.org/2000/svg",
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      "xml:space": "preserve",
      viewBox: written(0, 0, width, height),
      width,
      height,
    });
    return `<svg${root}>\n${this.#lines.join("\n")}\n</svg>\n`;
  }

  /** Add finished SVG markup. @param {string} markup */
  embed(markup) {
    this.#add("", markup);
  }

  save() {
    this.#saved.push({ ...this });
  }

  restore() {
    const state = this.#saved.pop();
    this.#closeTo(state.depth);
    Object.assign(this, state);
  }

  /** @param {number} x @param {number} y */
  translate(x, y) {
    this.#open({ transform: `translate(${written(x, y)})` });
  }

  /** @param {number} angle */
  rotate(angle) {
    this.#open({ transform: `rotate(${written((360 * angle) / TURN)})` });
  }

  clip() {
    const id = `area${this.#lines.length}`;
    this.embed(`<clipPath id="${id}"><path d="${this.#path}"/></clipPath>`);
    this.#open({ "clip-path": `url(#${id})` });
  }

  /** @param {number[]} lengths */
  setLineDash(lengths) {
    this.dash = lengths;
  }

  beginPath() {
    this.#path = "";
  }

  closePath() {
    this.#path += "Z";
  }

  /** @param {number} x @param {number} y */
  moveTo(x, y) {
    this.#path += `M${written(x, y)}`;
  }

  /** @param {number} x @param {number} y */
  lineTo(x, y) {
    this.#path += `${this.#path ? "L" : "M"}${written(x, y)}`;
  }

  /** @param {number} x @param {number} y @param {number} w @param {number} h */
  rect(x, y, w, h) {
    this.#path += `M${written(x, y)}h${written(w)}v${written(h)}h${written(-w)}Z`;
  }

  /** @param {number} x @param {number} y @param {number} w @param {number} h @param {number} r */
  roundRect(x, y, w, h, r) {
    const corners = [
      [x + w - r, y + h - r],
      [x + r, y + h - r],
      [x + r, y + r],
      [x + w - r, y + r],
    ];
    this.moveTo(x + w, y + r);
    corners.forEach(([cx, cy], i) => this.arc(cx, cy, r, (i * TURN) / 4, ((i + 1) * TURN) / 4));
    this.closePath();
  }

  /** @param {number} x @param {number} y @param {number} r @param {number} from @param {number} to */
  arc(x, y, r, from, to) {
    this.ellipse(x, y, r, r, 0, from, to);
  }

  /**
   * An upright ellipse. The arc runs anticlockwise if `to` is less than `from`.
   * @param {number} x @param {number} y @param {number} rx @param {number} ry @param {0} _rotation
   * @param {number} from @param {number} to
   */
  ellipse(x, y, rx, ry, _rotation, from, to) {
    const at = (/** @type {number} */ angle) => [x + rx * Math.cos(angle), y + ry * Math.sin(angle)];
    const [x0, y0] = at(from);
    this.lineTo(x0, y0);
    // Rounding would move the centre of an arc of half a turn, so none is over a third.
    const parts = Math.ceil((3 * Math.abs(to - from)) / TURN - 1e-9);
    for (let i = 1; i <= parts; i++)
      this.#path += `A${written(rx, ry, 0, 0, Number(to > from), ...at(from + ((to - from) * i) / parts))}`;
  }

  fill() {
    if (this.#path) this.#add(this.#fillLook(), `<path d="${this.#path}"/>`);
  }

  stroke() {
    const look = attributes({
      fill: "none",
      stroke: this.strokeStyle,
      "stroke-width": this.lineWidth,
      "stroke-opacity": this.globalAlpha < 1 && this.globalAlpha,
      "stroke-linecap": this.lineCap !== "butt" && this.lineCap,
      "stroke-linejoin": this.lineJoin !== "miter" && this.lineJoin,
      "stroke-dasharray": written(...this.dash),
    });
    if (this.#path) this.#add(look, `<path d="${this.#path}"/>`);
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  fillRect(x, y, width, height) {
    this.#add(this.#fillLook(), `<rect${attributes({ x, y, width, height })}/>`);
  }

  /** @param {number} x @param {number} y @param {number} w @param {number} h */
  strokeRect(x, y, w, h) {
    this.beginPath();
    this.rect(x, y, w, h);
    this.stroke();
  }

  /** @param {number} cx @param {number} cy @param {number} r */
  fillCircle(cx, cy, r) {
    this.#add(this.#fillLook(), `<circle${attributes({ cx, cy, r })}/>`);
  }

  /** @param {string} text */
  measureText(text) {
    this.#ruler.font = this.font;
    return this.#ruler.measureText(text);
  }

  /** @param {string} text @param {number} x @param {number} y */
  fillText(text, x, y) {
    const { weight, size, family } = this.#font();
    const look = attributes({
      "font-family": family,
      "font-size": size,
      "font-weight": weight > 500 && "bold",
      "text-anchor": ANCHORS[this.textAlign],
    });
    const place = attributes({ x, y: y + (this.textBaseline === "middle" ? MIDDLE * size : 0) });
    this.#add(this.#fillLook() + look, `<text${place}>${escaped(text)}</text>`);
  }

  /**
   * A border around centred text becomes a box behind it, so that the file has each text once.
   * @param {string} text @param {number} x @param {number} y
   */
  strokeText(text, x, y) {
    const [{ width }, { size }] = [this.measureText(text), this.#font()];
    const before = { middle: width / 2, end: width }[ANCHORS[this.textAlign]] ?? 0;
    const box = { x: x - before - 1, y: y - size / 2, width: width + 2, height: size };
    this.#add(attributes({ fill: this.strokeStyle }), `<rect${attributes(box)}/>`);
  }

  /**
   * Embed a canvas, or a part of it, as a PNG.
   * @param {OffscreenCanvas} source
   * @param {...number} boxes x, y, width and height: of any part of the source, and then of its place
   */
  drawImage(source, ...boxes) {
    const [x, y, width, height] = boxes.slice(-4);
    const [left, top, across, down] = boxes.length > 4 ? boxes : [0, 0, source.width, source.height];
    const copy = Object.assign(document.createElement("canvas"), { width: across, height: down });
    copy.getContext("2d").drawImage(source, -left, -top);
    const place = attributes({ x, y, width, height, preserveAspectRatio: "none" });
    this.embed(`<image${place} xlink:href="${copy.toDataURL()}"/>`);
  }

  #font() {
    const [, weight, size, family] = /^(\d+) ([\d.]+)px (.+)$/.exec(this.font);
    return { weight: Number(weight), size: Number(size), family };
  }

  #fillLook() {
    return attributes({ fill: this.fillStyle, "fill-opacity": this.globalAlpha < 1 && this.globalAlpha });
  }

  /** @param {string} look @param {string} markup */
  #add(look, markup) {
    if (look !== this.#look) {
      if (this.#look) this.#lines.push("</g>");
      if (look) this.#lines.push(`<g${look}>`);
      this.#look = look;
    }
    if (markup) this.#lines.push(markup);
  }

  /** @param {Record<string, string>} values */
  #open(values) {
    this.embed(`<g${attributes(values)}>`);
    this.depth++;
  }

  /** @param {number} depth */
  #closeTo(depth) {
    this.embed("</g>".repeat(this.depth - depth));
    this.depth = depth;
  }
}
