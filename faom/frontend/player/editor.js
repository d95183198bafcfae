// Editing on the canvas. It only names the edits; the server applies them and sends a new run.

import { button, element } from "../dom.js";

const HINTS = [
  "Click an empty spot to add a vertex.",
  "Click one vertex, then another, to join them. Click a vertex, then an empty spot, to add a joined one.",
  "Click a vertex or an edge to change or remove it.",
];

export class Editor {
  on = false;
  chosen = null; // { v } or { u, v }, by name

  constructor(player) {
    this.player = player;
  }

  get status() {
    return this.player.session.editing ?? {};
  }

  toggle(on = !this.on) {
    Object.assign(this, { on: on && this.status.allowed, chosen: null });
    this.player.render();
  }

  click({ vertex, edge }, [x, y]) {
    const { vertices, edges } = this.player.view;
    const name = (v) => vertices.get(v).name;
    const from = this.chosen?.u === undefined ? this.chosen?.v : undefined;
    const joined = () =>
      edges.some(([u, v]) => (u === vertex && name(v) === from) || (v === vertex && name(u) === from));
    if (edge) this.#choose({ u: name(edge[0]), v: name(edge[1]) });
    else if (vertex === undefined) this.#send({ op: "add_vertex", x, y, to: from });
    else if (from === name(vertex)) this.#choose(null);
    else if (from === undefined || joined()) this.#choose({ v: name(vertex) });
    else this.#send({ op: "add_edge", u: from, v: name(vertex) });
  }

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

  // Cut-off vertices take negative ids. Adds them to the view, and returns the picture that marks them.
  extend(view) {
    const { looseVertices = [], looseEdges = [] } = this.status;
    looseVertices.forEach(({ name, weight }, i) => view.vertices.set(-1 - i, { name, weight, size: 0.6 }));
    if (!this.on && !looseVertices.length) return {};
    const ids = new Map([...view.vertices].map(([v, { name }]) => [name, v]));
    const loose = looseEdges.map(({ u, v, length }) => [ids.get(u), ids.get(v), String(length)]);
    view.edges = [...view.edges, ...loose];
    const chosen = [this.chosen?.u, this.chosen?.v]
      .filter((name) => ids.has(name))
      .map((name) => ids.get(name));
    const layer = (role, items) => (items.length ? [[role, items, null]] : []);
    return {
      marks: [
        ...layer(
          "loose",
          looseVertices.map((_, i) => -1 - i),
        ),
        ...layer("chosen", chosen.length === 1 ? chosen : []),
      ],
      strokes: [
        ...layer(
          "edge",
          loose.flatMap(([u, v]) => [u, v]),
        ),
        ...layer("chosen", chosen.length === 2 ? chosen : []),
      ],
    };
  }

  panel() {
    const { vertices, edges } = this.player.view;
    const history = element(
      "div",
      { className: "row" },
      button("Undo", () => this.#send({ op: "undo" }), { disabled: !this.status.undo, title: "Ctrl+Z" }),
      button("Redo", () => this.#send({ op: "redo" }), { disabled: !this.status.redo, title: "Ctrl+Y" }),
      button("Done", () => this.toggle(false)),
    );
    const { u, v } = this.chosen ?? {};
    const vertex = [...vertices.values()].find(({ name }) => name === v);
    const edge = edges.find(([a, b]) => vertices.get(a).name === u && vertices.get(b).name === v);
    if (!vertex || (u !== undefined && !edge))
      return [history, ...HINTS.map((hint) => element("p", {}, hint))];
    const fields = edge
      ? [this.#field("Length", "set_length", edge[2])]
      : [this.#field("Name", "rename", v), this.#field("Weight", "set_weight", vertex.weight)];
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

  #field(title, op, value) {
    const { chosen } = this;
    const onchange = ({ target }) => {
      if (op === "rename") this.chosen = { v: target.value.trim() };
      this.player.edit({ op, ...chosen, value: target.value });
    };
    const text = op === "rename" ? value : String(value).replaceAll(",", "");
    const onkeydown = ({ key, target }) => {
      if (key !== "Enter") return;
      target.blur();
      this.#choose(null);
    };
    return element(
      "label",
      { className: "row" },
      title,
      element("input", { value: text, onchange, onkeydown }),
    );
  }

  #remove() {
    this.#send({ op: this.chosen.u === undefined ? "remove_vertex" : "remove_edge", ...this.chosen });
  }

  #choose(chosen) {
    this.chosen = chosen;
    this.player.render();
  }

  #send(edit) {
    this.player.edit(edit);
    this.#choose(null);
  }
}
