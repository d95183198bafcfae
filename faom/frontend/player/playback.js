// Moving through a run: buttons, scrubber, playing and keys.

import { element, refill } from "../dom.js";

const LOOK_MS = 1000; // for the picture
const WORD_MS = 260; // 230 words a minute
const FIELDS =
  "input:not([type=range], [type=checkbox], [type=radio], [type=file]), textarea, [contenteditable=true]";
const OWN_KEYS = "[data-testid=stDataFrame], [role=listbox], [role=option], dialog";

/**
 * How long Play shows a step at its usual speed, in milliseconds.
 * @param {string} sentence
 */
export function readingTime(sentence) {
  return LOOK_MS + WORD_MS * sentence.split(/\s+/).length;
}

export class Playback {
  playing = false;
  /** Whether the focus last moved by Tab. */
  tabbed = false;
  /** @type {ReturnType<typeof setTimeout>} */
  timer;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    const { parts } = player;
    parts.first.onclick = () => this.jump(0);
    parts.back.onclick = () => this.jump(player.index - 1);
    parts.play.onclick = () => this.toggle();
    parts.forward.onclick = () => this.forward();
    parts.last.onclick = () => this.jump(Infinity);
    parts.scrubber.oninput = () => this.jump(parts.scrubber.valueAsNumber);
    parts.speed.onchange = () => this.play(this.playing);
    addEventListener("pointerdown", () => (this.tabbed = false), true);
    for (const type of /** @type {const} */ (["keydown", "keyup"]))
      addEventListener(type, (event) => this.#key(event), true);
  }

  /** @param {number} index */
  jump(index) {
    this.play(false);
    this.player.goTo(index);
  }

  forward() {
    this.play(false);
    this.player.advance();
  }

  toggle() {
    if (!this.playing && this.player.index === this.player.steps.length - 1) this.player.goTo(0);
    else if (!this.playing) this.player.advance();
    this.play(!this.playing);
  }

  /** @param {boolean} on */
  play(on) {
    const { player } = this;
    clearTimeout(this.timer);
    this.playing = on && player.index < player.steps.length - 1 && !player.asking && player.host.isConnected;
    player.parts.play.ariaLabel = player.parts.play.title = this.playing ? "Pause" : "Play";
    if (!this.playing) return;
    const wait = readingTime(player.frame.sentence) / player.parts.speed.value;
    this.timer = setTimeout(() => {
      player.advance();
      this.play(true);
    }, wait);
  }

  render() {
    const { parts, steps, index, run } = this.player;
    Object.assign(parts.scrubber, { max: steps.length - 1, value: index });
    parts.scrubber.ariaValueText = `${parts.where.textContent}: ${parts.title.textContent}`;
    parts.first.disabled = parts.back.disabled = index === 0;
    parts.last.disabled = parts.forward.disabled = index === steps.length - 1;
    refill(parts.ticks, [steps], () =>
      steps.map(({ iteration, phase, substep }, i) => {
        if (substep !== null) return false;
        const long = run.scenes.length <= 4 && !this.player.fine && !run.ruled_out_at;
        const numbered = iteration % Math.ceil(run.scenes.length / 12) === 0 && i < 0.96 * steps.length;
        const first = !run.scenes[iteration].rejected && `${long ? "iteration " : ""}${iteration + 1}`;
        const opens = phase === "current" || steps[i - 1].iteration !== iteration;
        const label = phase === "result" ? "end" : opens && numbered && first;
        const style = `left: ${(100 * i) / (steps.length - 1)}%`;
        return element(
          "i",
          { className: label ? `major ${phase}` : "", style },
          label && element("span", {}, label),
        );
      }),
    );
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { player } = this;
    if (event.key === "Tab") this.tabbed = true;
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const answering = player.asking && target.closest?.("#actions");
    const isRemote = answering && /^Page(Up|Down)$/.test(event.key);
    if (!player.host.isConnected || !player.run) return;
    if (target.closest?.(`${FIELDS}, ${OWN_KEYS}`) && !isRemote) return;
    if (event.key === " " && answering) return;
    // Someone who reached a control with Tab means the keys for that control.
    if (
      this.tabbed &&
      target.closest?.(
        event.key === " " ? "button, summary, input, select" : "[role=tab], [role=radio], select",
      )
    )
      return;
    const plain = !(event.ctrlKey || event.metaKey || event.altKey);
    const action = player.editor.keyAction(event) ?? (plain && this.#keyAction(event));
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "keydown") action();
  }

  /** @param {KeyboardEvent} event */
  #keyAction({ key, repeat }) {
    // A presenter's remote sends Page Up and Page Down, which scroll only where there is more page.
    const { screen, server, lesson } = this.player;
    const turn = (screen.full || !server) && { PageUp: -1, PageDown: 1 }[key];
    if (turn && lesson.page) return () => lesson.turn(turn);
    if (turn) key = turn > 0 ? "ArrowRight" : "ArrowLeft";
    return {
      ArrowLeft: () => this.jump(this.player.index - 1),
      ArrowRight: () => this.forward(),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => repeat || this.toggle(),
    }[key];
  }
}
