// The player: a cursor over frames that Python made. The app and exported files both use it.

import { Figure } from "../canvas/figure.js";
import { attachMarkup, element, oncePerFrame } from "../dom.js";
import { wireControls } from "./controls.js";
import { Editor } from "./editor.js";
import { Lesson } from "./lesson.js";
import { renderPage } from "./page.js";
import { Playback } from "./playback.js";
import { Screen } from "./screen.js";
import { indexAt, placeOf, stepsOf } from "./timeline.js";
import { frameOf, treeShown, viewOf } from "./view.js";

/** @implements {Widget} */
export class Player {
  host = element("div", { className: "faom-player" });
  /** @type {PlayerState} */
  state;
  /** @type {PlayerPayloads} */
  data;
  /** @type {Step[]} */
  steps = [];
  index = 0;
  /** The vertex being explained. @type {number | null} */
  vertex = null;
  /** Which of its details is shown. @type {number | null} */
  route = null;
  tab = "numbers";
  fine = false;
  layout = "";
  extent = "auto";
  colour = "auto";
  predict = false;
  /** Whether a question hides the step at `index`. */
  asking = false;
  /** @type {Map<Question, Answer>} */
  answers = new Map();
  /**
   * Where the user put vertices: by layout, then by name.
   * @type {Record<string, Record<string, [number, number]>>}
   */
  placed = {};
  render = oncePerFrame(() => this.#draw());
  /** The last state that was drawn. @type {PlayerState} */
  #drawnState;

  /** @param {string} markup @param {Style} style @param {Server} [server] */
  constructor(markup, style, server) {
    this.server = server;
    this.style = style;
    Object.assign(this.host, { player: this });
    this.parts = attachMarkup(this.host, markup);
    this.figure = new Figure(this.parts.figure, style, {
      click: (target, point) => this.#click(target, point),
      drag: (name, point) => {
        this.positions[name] = point;
        this.changed(false);
      },
      fit: () => {
        if (this.extent === "part") this.extent = "auto";
        this.changed(false);
      },
    });
    this.editor = new Editor(this);
    this.playback = new Playback(this);
    this.lesson = new Lesson(this);
    this.screen = new Screen(this);
    wireControls(this);
  }

  get run() {
    return this.data?.run;
  }

  get step() {
    return this.steps[this.index];
  }

  get scene() {
    return this.run.scenes[this.step.iteration];
  }

  get frame() {
    return frameOf(this);
  }

  // What the open lesson page shows and asks, while the player is at its step.
  get page() {
    const { page } = this.state;
    return page && this.index === indexAt(this.steps, page) ? page : null;
  }

  // What is asked, or would be, before the step at `index`.
  get question() {
    return this.page?.question ?? this.step.question;
  }

  get explanation() {
    return this.data.explanations[`${this.step.iteration}:${this.vertex}`];
  }

  /** @returns {Cursor} */
  get cursor() {
    return { ...placeOf(this.step), vertex: this.vertex, route: this.route };
  }

  get positions() {
    return (this.placed[this.layout] ??= {});
  }

  /**
   * Take new data. The player keeps its place, unless the server has moved it.
   * @param {PlayerState} state
   * @param {any} data
   */
  load(state, data) {
    const moved = state.cursor_version !== this.state?.cursor_version;
    const another = state.graph !== this.state?.graph && !state.editing?.edited;
    const cursor = moved ? state.cursor : this.cursor;
    if (another) {
      [this.placed, this.editor.on] = [{}, false];
      this.figure.resetCamera();
    }
    if (moved) {
      const { fine, layout, extent, colour } = state;
      Object.assign(this, {
        fine,
        layout,
        extent,
        colour,
        asking: false,
        vertex: cursor.vertex,
        route: cursor.route,
      });
      this.placed[layout] = { ...state.positions };
      if (this.vertex !== null) this.tab = "explain";
      else if (another || this.tab === "explain") this.tab = "numbers";
      this.playback.play(false);
    }
    const changed = data.run !== this.run;
    if (changed) this.answers.clear();
    // Each state brings its own copy of the page. The first one stays, since answers belong to its question.
    const samePage = state.page && JSON.stringify(state.page) === JSON.stringify(this.state?.page);
    [this.state, this.data] = [samePage ? { ...state, page: this.state.page } : state, data];
    if (changed || moved) this.restep(cursor);
    if (moved && this.page?.question) this.#pose();
    this.asking &&= Boolean(this.question);
    if (state.editing?.begin && moved) this.editor.toggle(true);
    this.render();
  }

  /** @returns {PlayerReport} */
  snapshot() {
    const { cursor, fine, layout, extent, colour, positions } = this;
    return { cursor_version: this.state.cursor_version, cursor, fine, layout, extent, colour, positions };
  }

  // The last steps before a page switch may not have been reported.
  attached() {
    if (this.run) this.server.report(false);
  }

  leaving() {
    this.playback.play(false);
  }

  /** @param {number} index */
  goTo(index, asking = false) {
    Object.assign(this, { index: Math.max(0, Math.min(this.steps.length - 1, index)), route: null, asking });
    this.changed(!this.data.trees[treeShown(this)]);
  }

  // One step on. In predict mode, a phase's question comes before its first picture.
  advance() {
    if (this.asking) return this.goTo(this.index);
    const asks = Boolean(this.predict && this.steps[this.index + 1]?.question);
    if (asks && this.vertex !== null) this.select(null); // Its frame would not show the answer.
    return this.goTo(this.index + 1, asks);
  }

  // A lesson page asks afresh each time that it is opened.
  #pose() {
    this.asking = true;
    this.answers.delete(this.question);
  }

  /** @param {Answer | undefined} choice */
  answer(choice) {
    if (choice && !this.answers.has(this.question)) this.answers.set(this.question, choice);
    this.render();
  }

  /** @param {number | null} vertex */
  select(vertex) {
    Object.assign(this, { vertex, route: null, tab: vertex === null ? "numbers" : "explain" });
    this.changed(true);
  }

  /** @param {number | null} route */
  showRoute(route) {
    this.index = indexAt(this.steps, { iteration: this.step.iteration, phase: "shortcuts", substep: null });
    this.route = route;
    this.changed(false);
  }

  /**
   * Pin every vertex first, so that a new layout of the edited graph moves none of them.
   * @param {Record<string, unknown>} edit
   */
  edit(edit) {
    const { figure } = this;
    figure.model.view.graph.names.forEach((name, v) => (this.positions[name] = figure.pointOf(v)));
    this.server.ask({ type: "edit", edit });
  }

  #draw() {
    if (!this.host.isConnected) return;
    const view = viewOf(this);
    const sentence = `${this.frame.sentence} ${this.state.lesson?.text ?? ""}`;
    this.parts.figure.ariaBusy = String(!view);
    renderPage(this);
    if (view) this.figure.show({ ...view, sentence }, this.#drawnState?.graph === this.state.graph);
    this.parts.extent.parentElement.hidden = this.figure.model?.small;
    if (this.state.awaits_drawing && this.#drawnState !== this.state) this.server.ask({ type: "drawn" });
    this.#drawnState = this.state;
    Object.assign(this.host.dataset, {
      ready: true,
      step: this.index,
      phase: this.step.phase,
      iteration: this.step.iteration + 1,
    });
  }

  /** @param {boolean} soon whether the server should hear of it at once */
  changed(soon) {
    this.render();
    this.server?.report(soon);
  }

  /** @param {Pick<Cursor, "iteration" | "phase" | "substep">} cursor */
  restep(cursor) {
    this.steps = stepsOf(this.run, this.fine);
    this.index = indexAt(this.steps, cursor);
    this.asking &&= Boolean(this.question);
  }

  /** @param {Target} target @param {[number, number]} point */
  #click(target, point) {
    const { vertex } = target;
    const solved = this.data.graph.drawn ? vertex !== undefined : vertex < this.data.graph.names.length;
    if (this.editor.on) this.editor.click(target, point);
    else if (this.asking) this.answer(this.question.choices.find((choice) => choice.vertex === vertex));
    else if (solved) this.select(vertex);
    else if (this.vertex !== null) this.select(null);
  }
}
