// The dialog that saves any picture or chart. Its preview is the file itself.

import { isDark, rgbOf } from "../canvas/colours.js";
import { button, element, formatNumber, options } from "../dom.js";
import { Sheet } from "./sheet.js";

const FORMATS = { svg: "SVG", 1: "PNG", 2: "PNG, 2× pixels", 3: "PNG, 3× pixels" };
const [SMALLEST, LARGEST] = [240, 3000]; // pixels a side
const SVG_SCALE = 2; // of any pixels that an SVG embeds
const TYPING_MS = 250;

/**
 * What the user last chose, by field, so that the figures of one paper come out alike.
 * @type {Record<string, string | boolean>}
 */
const kept = { format: "2", sentence: true, legend: true, footer: true, white: true };

/** @param {Element} parent it has the theme and the dialog's styles @param {Savable} subject */
export function askToSave(parent, subject) {
  new SaveDialog(subject).open(parent);
}

class SaveDialog {
  /** @type {Record<string, any>} */
  fields = {};
  preview = element("img", { alt: "The image that will be saved" });
  note = element("p", { className: "quiet", role: "status" });
  save = element("button", { className: "primary" }, "Save");
  /** The work on the file for the latest choices. It gives whether there is one. @type {Promise<boolean>} */
  #making;
  #changes = 0;

  /** @param {Savable} subject */
  constructor(subject) {
    this.subject = subject;
    const { sentence, legend, footer, theme } = subject;
    const side = () => element("input", { type: "number", min: SMALLEST, max: LARGEST, required: true });
    const tick = () => element("input", { type: "checkbox" });
    const form = element(
      "form",
      { noValidate: true },
      element("h2", {}, "Save image"),
      this.#field("format", "Format", element("select", {}, ...options(FORMATS))),
      this.#field("width", "Width, px", side()),
      this.#field("height", "Height, px", side()),
      sentence && this.#field("sentence", "Sentence", tick()),
      legend?.length !== 0 && this.#field("legend", "Legend", tick()),
      footer && this.#field("footer", "Footer", tick()),
      isDark(rgbOf(theme, "page")) && this.#field("white", "White background", tick()),
      this.note,
      element(
        "div",
        { className: "row" },
        button("Cancel", () => this.dialog.close()),
        this.save,
      ),
    );
    this.dialog = element("dialog", { className: "saving", ariaLabel: "Save image" }, this.preview, form);
    this.dialog.onclose = () => {
      this.#changes++;
      this.dialog.remove();
      this.#show(null);
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#download();
    };
  }

  /** @param {Element} parent */
  open(parent) {
    const { fields, subject } = this;
    const within = (/** @type {number} */ side) => Math.max(SMALLEST, Math.min(LARGEST, Math.round(side)));
    fields.width.value ||= within(subject.width);
    fields.height.value ||= within(subject.height + new Sheet(subject, this.#choices()).textHeight);
    parent.append(this.dialog);
    this.dialog.showModal();
    this.#making = this.#make(0);
  }

  /** @param {string} name @param {string} title @param {any} input */
  #field(name, title, input) {
    const property = input.type === "checkbox" ? "checked" : "value";
    this.fields[name] = Object.assign(input, { name, [property]: kept[name] ?? "" });
    input.oninput = () => {
      kept[name] = input.checkValidity() ? input[property] : "";
      this.#making = this.#make(input.type === "number" ? TYPING_MS : 0);
    };
    return element("label", {}, ...(property === "checked" ? [input, title] : [title, input]));
  }

  /** @returns {SaveChoices} */
  #choices() {
    const { format, width, height, sentence, legend, footer, white } = this.fields;
    return {
      format: format.value === "svg" ? "svg" : "png",
      scale: Number(format.value) || SVG_SCALE,
      width: width.valueAsNumber,
      height: height.valueAsNumber,
      sentence: Boolean(sentence?.checked),
      legend: Boolean(legend?.checked),
      footer: Boolean(footer?.checked),
      white: Boolean(white?.checked),
    };
  }

  /** Make and show the file, unless the choices change meanwhile. @param {number} delay */
  async #make(delay) {
    const change = ++this.#changes;
    this.preview.ariaBusy = "true";
    this.save.disabled = false;
    await new Promise((done) => setTimeout(done, delay));
    if (change !== this.#changes) return false;
    const { blob, note } = await this.#file();
    if (change !== this.#changes) return false;
    this.#show(blob);
    [this.note.textContent, this.save.disabled, this.preview.ariaBusy] = [note, !blob, "false"];
    return Boolean(blob);
  }

  /** The file and a note on it, or why there is none. @returns {Promise<{ blob?: Blob, note: string }>} */
  async #file() {
    const choices = this.#choices();
    if (!this.fields.width.checkValidity() || !this.fields.height.checkValidity())
      return { note: `Give each side in whole pixels, from ${SMALLEST} to ${formatNumber(LARGEST)}.` };
    const sheet = new Sheet(this.subject, choices);
    if (choices.height < sheet.leastHeight)
      return { note: `At this width and with these texts, the least height is ${sheet.leastHeight}.` };
    const { blob, hasPixels } = await sheet.file();
    const size = blob.size < 1e6 ? `${Math.ceil(blob.size / 1e3)} kB` : `${(blob.size / 1e6).toFixed(1)} MB`;
    const pixels = [choices.width, choices.height].map((side) => formatNumber(side * choices.scale));
    if (choices.format === "png") return { blob, note: `${pixels.join(" × ")} pixels, ${size}.` };
    const content = hasPixels
      ? `Text stays text. ${this.subject.pixelNote}`
      : "All of it is vectors, and text stays text.";
    return { blob, note: `${size}. ${content}` };
  }

  /** @param {Blob | null | undefined} blob */
  #show(blob) {
    const old = this.preview.src;
    if (old) setTimeout(() => URL.revokeObjectURL(old), 10_000); // A download may still be reading it.
    if (blob) this.preview.src = URL.createObjectURL(blob);
    else this.preview.removeAttribute("src");
  }

  async #download() {
    if (!(await this.#making)) return;
    const download = `${this.subject.name}.${this.#choices().format}`;
    element("a", { href: this.preview.src, download }).click();
    this.dialog.close();
  }
}
