// How the player fills the screen: full screen with its side panel, and the controls that a phone folds away.

/** @typedef {import("./player.js").Player} Player */

export class Screen {
  full = false;
  /** Whether the user wants the side panel in full screen, or null if they have not said. @type {boolean | null} */
  #side = null;
  #width = 0;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const { parts, host } = player;
    parts.full.onclick = () => this.#setFull(!this.full);
    parts.leave.onclick = () => this.#setFull(false);
    parts.sideToggle.onclick = () => {
      this.#side = !this.#showsSide;
      player.render();
    };
    parts.more.onclick = () => (parts.more.ariaExpanded = parts.player.classList.toggle("with-more"));
    host.addEventListener("fullscreenchange", () => document.fullscreenElement || this.#setFull(false));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.full && this.#setFull(false));
    new ResizeObserver(() => player.run && player.render()).observe(host);
  }

  // A lesson needs the room, unless a question has a table of givens, or a vertex is being explained.
  get #showsSide() {
    const { state, vertex, editor, asking, question } = this.player;
    const givens = asking && Boolean(question?.table);
    return editor.on || (this.#side ?? (!state.lesson || givens || vertex !== null));
  }

  /**
   * The player covers the window by its own styles, which is all that an iPhone allows.
   * @param {boolean} full
   */
  #setFull(full) {
    const { host } = this.player;
    this.full = host.toggleAttribute("data-full", full);
    if (full) host.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === host) document.exitFullscreen();
    this.player.render();
  }

  render() {
    const { parts } = this.player;
    parts.player.classList.toggle("without-side", this.full && !this.#showsSide);
    parts.sideToggle.ariaPressed = this.#showsSide;
    parts.full.textContent = this.full ? "Leave full screen" : "Full screen";
    // A long sentence makes its row taller, and the row stays so, lest the picture shift at every step.
    const { caption } = parts;
    if (this.#width !== caption.clientWidth) caption.style.removeProperty("--tallest");
    caption.style.setProperty("--tallest", `${caption.offsetHeight}px`);
    this.#width = caption.clientWidth;
  }
}
