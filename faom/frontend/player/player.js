// The player: a cursor over frames that Python made. The app and exported files both use it.

import { Canvas, boxAround } from "../canvas/canvas.js";
import { showTip, wireControls } from "./controls.js";
import { element } from "../dom.js";
import { Editor } from "./editor.js";
import { renderPage, viewOf } from "./page.js";
import { indexAt, stepsOf } from "./timeline.js";
import { Playback } from "./playback.js";

export class Player {
  host = element("div", { className: "faom-player" });
  index = 0;
  vertex = null; // the one being explained
  route = null; // which of its details is shown
  tab = "numbers";
  predict = false;
  asking = false; // whether a question hides the step at `index`
  answers = new Map(); // by question
  placed = {}; // where the user put vertices: by layout, then by name

  // `server` has report(soon), for a change of state, and ask(event). An exported file has none.
  constructor(markup, server) {
    this.server = server;
    this.host.player = this;
    const root = this.host.attachShadow({ mode: "open" });
    root.innerHTML = markup;
    this.parts = Object.fromEntries([...root.querySelectorAll("[id]")].map((node) => [node.id, node]));
    this.canvas = new Canvas(this.parts.canvas, (ctx) => this.pen(ctx), {
      click: (target, point) => this.#click(target, point),
      drag: (v, point) => this.#drag(v, point),
      hover: (target, pixel) => showTip(this, target, pixel),
      camera: () => (this.parts.fit.hidden = false),
    });
    this.editor = new Editor(this);
    this.playback = new Playback(this);
    wireControls(this, root);
  }

  get step() {
    return this.steps[this.index];
  }

  get scene() {
    return this.run.iterations[this.step.iteration];
  }

  get explanation() {
    return this.explanations[`${this.step.iteration}:${this.vertex}`];
  }

  get cursor() {
    const { iteration, phase, substep } = this.step;
    return { iteration, phase, substep, vertex: this.vertex, route: this.route };
  }

  get positions() {
    return (this.placed[this.layout] ??= {});
  }

  pen(ctx) {
    const css = getComputedStyle(this.parts.player);
    const unit = parseFloat(css.fontSize) / 14;
    return {
      ctx,
      unit,
      style: this.run?.style,
      ink: css.color,
      paper: css.backgroundColor,
      font: css.fontFamily,
    };
  }

  // Take new data. The player keeps its place, unless the session says that it was sent somewhere.
  load({ run, layouts, explanations, session }) {
    const sent = !this.session || session.jumps !== this.session.jumps;
    const another = session.graph !== this.session?.graph && !session.editing?.edited;
    const cursor = sent ? session.cursor : this.cursor;
    if (another) [this.placed, this.canvas.moved, this.editor.on] = [{}, false, false];
    if (sent) {
      Object.assign(this, {
        fine: session.fine,
        layout: session.layout,
        extent: session.extent,
        asking: false,
      });
      [this.vertex, this.route] = [cursor.vertex ?? null, cursor.route ?? null];
      this.placed[this.layout] = { ...session.positions };
      if (this.vertex !== null) this.tab = "explain";
      else if (another || this.tab === "explain") this.tab = "numbers";
      this.playback.play(false);
    }
    const changed = run !== this.run;
    if (changed) this.answers.clear();
    Object.assign(this, { run, layouts, explanations, session });
    if (changed || sent) this.restep(cursor);
    if (session.editing?.begin && sent) this.editor.on = true;
    this.render();
  }

  goTo(index, asking = false) {
    Object.assign(this, { index: Math.max(0, Math.min(this.steps.length - 1, index)), route: null, asking });
    this.changed(false);
  }

  // One step on. In predict mode, a phase's question comes before its first picture.
  advance() {
    if (this.asking) return this.goTo(this.index);
    const next = this.steps[this.index + 1];
    const question = next && !next.substep && next.phase !== this.step.phase && this.questionAt(next);
    return this.goTo(this.index + 1, Boolean(this.predict && question));
  }

  questionAt({ iteration, phase }) {
    return this.run.iterations[iteration].phases.find((one) => one.phase === phase)?.frame.question;
  }

  answer(choice) {
    const question = this.questionAt(this.step);
    if (choice && !this.answers.has(question)) this.answers.set(question, choice);
    this.render();
  }

  select(vertex) {
    Object.assign(this, { vertex, route: null, tab: vertex === null ? "numbers" : "explain" });
    this.changed(true);
  }

  showRoute(route) {
    this.index = indexAt(this.steps, { iteration: this.step.iteration, phase: "shortcuts", substep: null });
    this.route = route;
    this.changed(false);
  }

  // Pin every vertex first, so that a new layout of the edited graph moves none of them.
  edit(edit) {
    for (const [v, { name }] of this.view.vertices) this.positions[name] = this.canvas.points.get(v);
    this.server.ask({ type: "edit", edit });
  }

  // However many changes come, the page is drawn once a frame.
  render() {
    this.pending ??= requestAnimationFrame(() => {
      this.pending = null;
      if (!this.host.isConnected) return;
      this.view = viewOf(this);
      renderPage(this);
      this.#arrange();
      this.canvas.show(this.view);
      this.parts.fit.hidden = !this.canvas.moved;
      Object.assign(this.host.dataset, {
        ready: true,
        step: this.index,
        phase: this.step.phase,
        iteration: this.step.iteration + 1,
      });
    });
  }

  changed(soon) {
    this.render();
    this.server?.report(soon);
  }

  restep(cursor) {
    this.steps = stepsOf(this.run, this.fine);
    this.index = indexAt(this.steps, { substep: null, ...cursor });
    this.asking &&= Boolean(this.questionAt(this.step));
  }

  #arrange() {
    const layout = this.layouts[this.layout] ?? Object.values(this.layouts)[0];
    const own = layout.points[this.step.iteration] ?? layout.points[0];
    const loose = this.editor.status.looseVertices?.length;
    const state = [own, this.scene.leftOut ? this.scene : this.run, this.positions, loose];
    if (this.arranged?.every((value, i) => value === state[i])) return;
    const spare = (v) => [(-v % 12) / 12, 1.1];
    const pointOf = (v, name) =>
      Object.hasOwn(this.positions, name) ? this.positions[name] : (own[v] ?? spare(v));
    const points = new Map([...this.view.vertices].map(([v, { name }]) => [v, pointOf(v, name)]));
    const sameGraph = this.arrangedGraph === this.session.graph;
    this.canvas.place(points, sameGraph);
    if (!this.canvas.moved && !(this.editor.on && this.canvas.box && this.session.editing.edited)) {
      const corners = layout.map?.corners ?? [];
      const steady = !this.scene.leftOut && layout.points.length === 1;
      const every = steady ? [] : layout.points.flatMap(Object.values);
      const blank = this.editor.on
        ? [
            [0, 0],
            [1, 1],
          ]
        : [];
      this.canvas.fit({
        ...boxAround([...points.values(), ...every, ...corners, ...blank]),
        isMap: Boolean(layout.map),
      });
    }
    [this.arranged, this.arrangedGraph] = [state, this.session.graph];
  }

  #click(target, point) {
    if (this.editor.on) this.editor.click(target, point);
    else if (this.asking)
      this.answer(
        this.questionAt(this.step).choices.find(({ vertex }) => vertex >= 0 && vertex === target.vertex),
      );
    else if (target.vertex >= 0) this.select(target.vertex);
    else if (this.vertex !== null) this.select(null);
  }

  #drag(v, point) {
    this.positions[this.view.vertices.get(v).name] = point;
    this.changed(false);
  }
}
