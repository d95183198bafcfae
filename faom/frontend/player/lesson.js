// The open lesson's page, beside the picture. The server turns the pages.

import { element, refill } from "../dom.js";

/** @typedef {import("./player.js").Player} Player */

export class Lesson {
  /** The page last asked for. Quick presses count from it, not from the page on show. */
  #wanted = { lesson: 0, page: 0 };
  /** @type {number} */
  #cursorVersion;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const { parts } = player;
    parts.lessonBack.onclick = () => this.turn(-1);
    parts.lessonNext.onclick = () => this.turn(1);
    parts.lessonAgain.onclick = () => this.turn(0);
    parts.lessonClose.onclick = () => player.server.ask({ type: "lesson", place: null });
  }

  get page() {
    return this.player.state.lesson;
  }

  /**
   * Go on or back by some pages. After the last page comes the next lesson.
   * @param {number} by
   */
  turn(by) {
    const { lesson, pages, next_title: nextTitle } = this.page;
    const page = this.#wanted.page + by;
    if (this.#wanted.lesson !== lesson || page < 0 || (page >= pages && !nextTitle)) return;
    this.#wanted = page < pages ? { lesson, page } : { lesson: lesson + 1, page: 0 };
    this.player.server.ask({ type: "lesson", place: [this.#wanted.lesson, this.#wanted.page] });
  }

  render() {
    const [{ parts, state }, { page }] = [this.player, this];
    parts.lesson.hidden = !page;
    parts.player.classList.toggle("with-lesson", Boolean(page));
    if (!page) return;
    if (state.cursor_version !== this.#cursorVersion) {
      [this.#wanted, this.#cursorVersion] = [{ lesson: page.lesson, page: page.page }, state.cursor_version];
      parts.reading.scrollTop = parts.lessonText.scrollTop = 0;
    }
    const last = page.page === page.pages - 1;
    parts.lessonPlace.textContent = `Lesson ${page.lesson + 1}, page ${page.page + 1} of ${page.pages}`;
    parts.lessonTitle.textContent = page.title;
    parts.lessonBack.disabled = page.page === 0;
    parts.lessonNext.disabled = last && !page.next_title;
    parts.lessonNext.textContent = last && page.next_title ? "Next lesson" : "Next";
    parts.lessonNext.title = last ? page.next_title : "";
    parts.lessonAgain.hidden = !page.left;
    refill(parts.lessonText, [page.text], () => page.text.split("\n\n").flatMap(blockOf));
  }
}

/**
 * A paragraph or a list, from Markdown that has nothing else but bold text.
 * @param {string} text
 */
function blockOf(text) {
  const lines = text.split("\n");
  const items = lines.filter((line) => line.startsWith("- "));
  const prose = lines.filter((line) => !items.includes(line)).join(" ");
  return [
    prose && element("p", {}, ...inline(prose)),
    items.length > 0 &&
      element("ul", {}, ...items.map((item) => element("li", {}, ...inline(item.slice(2))))),
  ];
}

/**
 * Plain and bold pieces. A line does not break before an operator, or within a product.
 * @param {string} text
 */
function inline(text) {
  return text
    .replace(/ × /g, "\u00a0×\u00a0")
    .replace(/ ([+−=]) /g, "\u00a0$1 ")
    .split("**")
    .map((piece, i) => (i % 2 ? element("b", {}, piece) : piece));
}
