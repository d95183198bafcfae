// Editing on the canvas. It only names the edits; the server applies them and sends a new run.

import { button, element, same } from "../dom.js";

const HINTS = [
  "Click an empty spot to add a vertex.",
  "Click one vertex, then another, to join them. Click a vertex, then an empty spot, to add a joined one.",
  "Click a vertex or an edge to change or remove it.",
];

export class Editor {
  on = false;
  /** A vertex or an edge, by name. @type {{ u?: string, v: string } | null} */
  chosen = null;
  /** @type {{ from: unknown[], graph: GraphData }} */
  #extended;
  #wantsFocus = false;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @returns {Partial<EditingStatus>} */
  get status() {
    return this.player.state.editing ?? {};
  }

  /** The graph on the canvas. */
  get graph() {
    return this.withCutOff(this.player.data.graph);
  }

  // The radial layout follows the tree, so vertices cannot be placed in it.
  toggle(on = !this.on) {
    const { player } = this;
    Object.assign(this, { on: on && this.status.allowed, chosen: null });
    if (this.on && player.layout === "radial") {
      player.layout = Object.keys(player.state.layouts)[0];
      player.figure.resetCamera();
      player.changed(true);
    }
    player.render();
  }

  /** @param {Target} target @param {[number, number]} point */
  click({ vertex, edge }, [x, y]) {
    if (!this.player.figure.model.view.points) return;
    const { names, tails, heads } = this.graph;
    const from = this.chosen?.u === undefined ? this.chosen?.v : undefined;
    const joined = () =>
      tails.some(
        (u, e) => (u === vertex && names[heads[e]] === from) || (heads[e] === vertex && names[u] === from),
      );
    if (edge !== undefined) this.#choose({ u: names[tails[edge]], v: names[heads[edge]] });
    else if (vertex === undefined) this.#send({ op: "add_vertex", x, y, to: from });
    else if (from === names[vertex]) this.#choose(null);
    else if (from === undefined || joined()) this.#choose({ v: names[vertex] });
    else this.#send({ op: "add_edge", u: from, v: names[vertex] });
  }

  /** @param {KeyboardEvent} event */
  keyAction({ key, ctrlKey, metaKey, shiftKey }) {
    if (!this.on) return undefined;
    if (ctrlKey || metaKey) {
      const op = { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
      return op && (() => this.#send({ op }));
    }
    if (!this.chosen) return undefined;
    const remove = () => this.#remove();
    return { Delete: remove, Backspace: remove, Escape: () => this.#choose(null) }[key];
  }

  /**
   * The solved graph, followed by the vertices and edges that edits have cut off.
   * @param {GraphData} graph
   */
  withCutOff(graph) {
    const { cut_off_vertices: vertices = [], cut_off_edges: edges = [] } = this.status;
    const from = [graph, JSON.stringify([vertices, edges])];
    if (!vertices.length) return graph;
    if (same(this.#extended?.from, from)) return this.#extended.graph;
    const names = [...graph.names, ...vertices.map(([name]) => name)];
    const extended = {
      ...graph,
      names,
      weights: Float64Array.of(...graph.weights, ...vertices.map(([, weight]) => weight)),
      tails: Int32Array.of(...graph.tails, ...edges.map(([u]) => names.indexOf(u))),
      heads: Int32Array.of(...graph.heads, ...edges.map(([, v]) => names.indexOf(v))),
      lengths: Float64Array.of(
        ...(graph.lengths ?? graph.tails.map(() => 1)),
        ...edges.map(([, , length]) => length),
      ),
    };
    this.#extended = { from, graph: extended };
    return extended;
  }

  /**
   * Marks what is cut off, and what is being edited.
   * @param {GraphData} graph from `withCutOff`
   * @returns {Partial<Picture>}
   */
  picture({ names }) {
    const cutOff = (this.status.cut_off_vertices ?? []).map(([name]) => names.indexOf(name));
    const chosen = this.chosen
      ? [this.chosen.u, this.chosen.v].map((name) => names.indexOf(name)).filter((v) => v >= 0)
      : [];
    return {
      marks: [
        ["cut_off", cutOff],
        ["chosen", chosen.length === 1 ? chosen : []],
      ],
      strokes: [["chosen", chosen.length === 2 ? chosen : []]],
    };
  }

  panel() {
    const { names, weights, tails, heads, lengths } = this.graph;
    const history = element(
      "div",
      { className: "row" },
      button("Undo", () => this.#send({ op: "undo" }), { disabled: !this.status.undo, title: "Ctrl+Z" }),
      button("Redo", () => this.#send({ op: "redo" }), { disabled: !this.status.redo, title: "Ctrl+Y" }),
      button("Done", () => this.toggle(false)),
    );
    const { u, v } = this.chosen ?? {};
    const vertex = names.indexOf(v);
    const found = tails.findIndex((tail, e) => names[tail] === u && names[heads[e]] === v);
    const edge = found >= 0;
    if (vertex < 0 || (u !== undefined && !edge))
      return [history, ...HINTS.map((hint) => element("p", {}, hint))];
    const fields = edge
      ? [this.#field("Length", "set_length", lengths?.[found] ?? 1)]
      : [this.#field("Name", "rename", v), this.#field("Weight", "set_weight", weights[vertex])];
    return [
      history,
      element("h3", {}, edge ? `Edge ${u} – ${v}` : `Vertex ${v}`),
      ...fields,
      button(edge ? "Remove edge" : "Remove vertex", () => this.#remove(), { title: "Delete" }),
      !edge &&
        element(
          "p",
          { className: "quiet" },
          "Click another vertex to join it, or an empty spot to add a joined one. Esc deselects.",
        ),
    ];
  }

  /**
   * Put the cursor in the number's field, so that typing replaces it. On a touch screen that would bring a
   * keyboard up over the picture.
   */
  focus() {
    const field = [...this.player.parts.panel.querySelectorAll("input")].at(-1);
    if (this.#wantsFocus && matchMedia("(pointer: fine)").matches) field?.select();
    this.#wantsFocus = false;
  }

  /** @param {string} title @param {string} op @param {string | number} value */
  #field(title, op, value) {
    const { chosen } = this;
    const onchange = (/** @type {{ target: HTMLInputElement }} */ { target }) => {
      if (op === "rename") this.chosen = { v: target.value.trim() };
      this.player.edit({ op, ...chosen, value: target.value });
    };
    const onkeydown = (/** @type {KeyboardEvent & { target: HTMLInputElement }} */ event) => {
      const { key, target } = event;
      const selected = target.selectionEnd - target.selectionStart === target.value.length;
      // Until something is typed, the canvas's keys still work, and a letter begins a new name.
      const untouched = op !== "rename" && selected && target.value === String(value);
      const action = untouched && key !== "Backspace" && this.keyAction(event);
      if (key === "Enter" || key === "Escape") {
        if (key === "Escape") target.value = String(value);
        target.blur();
        this.#choose(null);
      } else if (action) {
        event.preventDefault();
        action();
      } else if (untouched && /^\p{L}$/u.test(key) && !event.ctrlKey && !event.metaKey) {
        this.player.parts.panel.querySelector("input").select();
      }
    };
    return element("label", { className: "row" }, title, element("input", { value, onchange, onkeydown }));
  }

  #remove() {
    this.#send({ op: this.chosen.u === undefined ? "remove_vertex" : "remove_edge", ...this.chosen });
  }

  /** @param {Editor["chosen"]} chosen */
  #choose(chosen) {
    [this.chosen, this.#wantsFocus] = [chosen, Boolean(chosen)];
    this.player.render();
  }

  /** @param {Record<string, unknown>} edit */
  #send(edit) {
    this.player.edit(edit);
    this.#choose(null);
  }
}
