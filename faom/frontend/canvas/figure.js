// A picture of a graph with its camera, tooltip and legend. Every page that shows a graph uses it.

import { button, element, same } from "../dom.js";
import { Camera } from "./camera.js";
import { cleared, painterFor } from "./colours.js";
import { boxOfGraph, fitted, paintPicture, stretchFor } from "./framing.js";
import { geometryOf, tallnessOf } from "./geometry.js";
import { Glide } from "./glide.js";
import { wantsInset } from "./inset.js";
import { legendElements, legendOf } from "./legend.js";
import { modelOf, vertexAt } from "./model.js";
import { paintHovered, targetAt, tooltipOf, unusedNeighbours } from "./pointer.js";
import { Preview } from "./preview.js";

const ZOOMED = 1.5; // times the fitted scale; nearer than that, the user's zoom replaces the inset

/**
 * @typedef {object} FigureEvents Points are in the unit square.
 * @property {(target: Target, point: [number, number]) => void} [click]
 * @property {(name: string, point: [number, number]) => void} [drag] without it, vertices cannot be dragged
 * @property {() => void} [fit] the user asked to see the whole graph
 */

export class Figure {
  /** @type {Model} */
  model;
  /** @type {Geometry} */
  geometry;
  /** The main pane, and then any inset. @type {Painted[]} */
  panes = [];
  /** Whether the user has zoomed or panned. */
  moved = false;
  /** How many frames have shown a moved painting since the last fresh one. */
  previews = 0;
  /** Whether the last painting was one of a glide. */
  gliding = false;
  #glide = new Glide();
  #preview = new Preview(() => this.camera.redraw());
  /** @type {{ target: Target, unused: number[] } | null} */
  #hovered = null;
  /** What the geometry, the fit and the painting were last made from. @type {Record<string, unknown[]>} */
  #made = {};
  /** @type {Box} */
  #box;
  /** @type {import("./inset.js").Area | null} */
  #inset = null;
  #fittedScale = 1;

  /** @param {HTMLElement} root an empty figure element @param {Style} style @param {FigureEvents} on */
  constructor(root, style, on) {
    this.root = root;
    this.style = style;
    this.on = on;
    this.canvas = element("canvas", { className: "picture" });
    this.container = element("div", { className: "camera" });
    this.tip = element("div", { className: "tip", hidden: true });
    this.caveat = element("div", { className: "caveat quiet" });
    this.fitButton = button("Fit to view", () => this.refit(), { className: "fit", hidden: true });
    this.tools = element("div", { className: "tools" }, this.fitButton);
    this.legend = element("figcaption", { className: "legend", tabIndex: 0 });
    root.append(
      element("div", { className: "window" }, this.canvas, this.container, this.tip, this.caveat, this.tools),
      this.legend,
    );
    Object.assign(this.canvas, { role: "img", ariaLabel: root.ariaLabel });
    this.camera = new Camera(this.container, {
      click: (pixel, point) => on.click?.(this.#inGraph(this.#targetAt(pixel)), this.#inSquare(point)),
      drag: (v, point, ended) => this.#drag(v, point, ended),
      move: () => {
        this.moved = true;
        this.fitButton.hidden = false;
        this.#hover(null);
      },
      draw: (ctx) => this.#draw(ctx),
    });
    this.container.onpointermove = ({ offsetX: x, offsetY: y, buttons }) =>
      this.#hover(buttons ? null : { x, y });
    this.container.onpointerleave = () => this.#hover(null);
    addEventListener("keydown", () => this.#glide.interrupt(performance.now()) && this.camera.redraw(), true);
    new ResizeObserver(() => this.model && this.show(this.model.view)).observe(this.container);
  }

  /** @param {View} view @param {boolean} [glide] whether the vertices are the same ones as before */
  show(view, glide = false) {
    const model = (this.model = modelOf(view, this.style));
    const { clientWidth: width, clientHeight: height } = this.container;
    this.ready = false; // vis-network draws while it is being changed.
    if (!width || !height) return;
    this.caveat.textContent = view.graph.caveat;
    [this.#hovered, this.tip.hidden] = [null, true];

    if (this.#changed("size", width, height)) this.camera.resize(width, height);
    const stretch = stretchFor(model, width, height);
    const tallness =
      view.editing && this.geometry ? this.geometry.tallness : tallnessOf(model, width, height);
    if (
      this.#changed(
        "geometry",
        view.graph,
        view.points ?? view.tree,
        JSON.stringify(view.placed),
        view.points ? tallness : stretch,
      )
    ) {
      const before = this.geometry && this.#glide.at(this.geometry, performance.now());
      this.geometry = geometryOf(view, stretch, tallness);
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (glide && before && !still) this.#glide.start(before.xy, this.geometry.xy, performance.now());
      this.camera.setHandles(this.on.drag && view.points ? this.geometry.xy : null);
      if (!(view.editing && this.#box) && !this.dragged) this.#box = null;
      this.dragged = false;
    }
    this.#box ??= boxOfGraph(model, this.geometry);
    if (
      this.#changed(
        "fit",
        JSON.stringify(this.#box),
        width,
        height,
        view.zoomKey,
        model.small,
        wantsInset(model, width, height),
      )
    )
      this.#fit();
    this.fitButton.hidden = !this.moved && (view.zoomKey === undefined || model.small);
    this.ready = true;
    this.camera.redraw();
  }

  /** Forget the user's zoom. The next `show` fits the graph again. */
  resetCamera() {
    [this.moved, this.#box, this.#made.fit] = [false, null, null];
  }

  refit() {
    this.resetCamera();
    this.on.fit?.();
    this.show({ ...this.model.view, zoomKey: undefined });
  }

  /**
   * What the notes mean. A crowded picture shows too few of them to need saying, unless one is on a marker.
   */
  notesKey(panes = this.panes, { layers, small } = this.model) {
    if (panes.at(-1)?.short) return layers.shortKey;
    return small || [...layers.notes.keys()].slice(0, 5).some((v) => layers.lookOf[v]) ? layers.key : [];
  }

  /** @param {Painter} painter @param {Geometry} geometry */
  #paint(painter, geometry) {
    const { clientWidth: width, clientHeight: height } = this.container;
    const { transform } = this.camera;
    const main = {
      x: 0,
      y: 0,
      width,
      height,
      ...transform,
      zoomed: transform.scale >= ZOOMED * this.#fittedScale,
    };
    return paintPicture(painter, this.model, geometry, main, this.#inset);
  }

  /**
   * Where a vertex is drawn, in the unit square.
   * @param {number} v
   */
  pointOf(v) {
    return this.#inSquare({ x: this.geometry.xy[2 * v], y: this.geometry.xy[2 * v + 1] });
  }

  /** @param {Point} point in the plane @returns {[number, number]} */
  #inSquare({ x, y }) {
    return [x / 2, y / this.geometry.tallness];
  }

  // The legend's height is fixed, so entries that earlier frames have named give way until the rest fit.
  #renderLegend() {
    const { legend, model, style } = this;
    const [theme, entries, key] = [painterFor(this.root, style), legendOf(model, style), this.notesKey()];
    const looks = [model.view.background, theme.text, theme.unit, legend.clientWidth];
    if (!this.#changed("legend", JSON.stringify([entries, key]), ...looks)) return;
    legend.replaceChildren(...legendElements(entries, key, theme));
    for (let most = entries.length - 1; most > 0 && legend.scrollHeight > legend.clientHeight + 4; most--)
      legend.replaceChildren(...legendElements(legendOf(model, style, most), key, theme));
  }

  /**
   * Whether these differ from the values last given under this name.
   * @param {string} name
   * @param {...unknown} values
   */
  #changed(name, ...values) {
    const changed = !same(this.#made[name], values);
    this.#made[name] = values;
    return changed;
  }

  #fit() {
    const { clientWidth: width, clientHeight: height } = this.container;
    const { model, geometry } = this;
    const { unit } = painterFor(this.root, this.style);
    const { pane, inset } = fitted(model, geometry, this.#box, width, height, unit);
    [this.#inset, this.#fittedScale] = [inset, pane.scale];
    if (!this.moved) this.camera.moveTo(pane, width, height, model.place.length);
  }

  /** @param {CanvasRenderingContext2D} ctx vis-network's own, which shows only what follows the pointer */
  #draw(ctx) {
    if (!this.ready || !this.root.isConnected) return;
    const geometry = this.#glide.at(this.geometry, performance.now());
    const { transform } = this.camera;
    const moved = this.#changed("camera", ...Object.values(transform));
    const changed = this.#changed("painting", this.model, geometry);
    if (moved && !changed && this.#preview.isWorthwhile) {
      this.#preview.paint(this.canvas, painterFor(this.root, this.style).page, this.panes, transform);
      this.previews++;
    } else if (moved || changed || this.#preview.isStale) {
      this.#preview.replace(() => {
        this.panes = this.#paint(cleared(this.canvas, this.root, this.style), geometry);
      });
      const [marker] = this.panes[0].markers.values();
      this.camera.sizeHandles(Math.max(6, marker?.r ?? 0));
      [this.gliding, this.previews] = [Boolean(geometry.gliding), 0];
      this.#renderLegend();
    }
    if (geometry.gliding) requestAnimationFrame(() => this.camera.redraw());
    const { target, unused } = this.#hovered ?? {};
    if (target?.vertex === undefined || this.model.small) return;
    const painter = painterFor(this.root, this.style, ctx, ctx.canvas.width / this.container.clientWidth);
    ctx.save();
    ctx.setTransform(painter.ratio, 0, 0, painter.ratio, 0, 0);
    for (const painted of this.panes) {
      const { x, y, width, height } = painted.pane;
      if (painted !== this.panes[0]) ctx.clearRect(x, y, width, height);
      paintHovered(painter, painted, target.vertex, unused);
    }
    ctx.restore();
  }

  /** @param {Point} pixel @returns {Target} */
  #targetAt(pixel) {
    const under = this.panes.findLast(
      ({ pane: { x, y, width, height } }) =>
        pixel.x >= x && pixel.y >= y && pixel.x <= x + width && pixel.y <= y + height,
    );
    return under ? targetAt(this.model, under, pixel) : {};
  }

  /**
   * A target with its vertex as the graph numbers it.
   * @param {Target} target
   */
  #inGraph(target) {
    return target.vertex === undefined ? target : { vertex: vertexAt(this.model.view.graph, target.vertex) };
  }

  /** @param {Point | null} pixel */
  #hover(pixel) {
    const target = pixel && this.ready ? this.#targetAt(pixel) : {};
    const [onVertex, editing] = [target.vertex !== undefined, this.model?.view.editing];
    this.tip.hidden = !onVertex && target.edge === undefined;
    this.container.style.cursor =
      (onVertex && this.on.click) || (!this.tip.hidden && editing) ? "pointer" : editing ? "copy" : "";
    if (target.vertex !== this.#hovered?.target.vertex) {
      this.#hovered = { target, unused: onVertex ? unusedNeighbours(this.model.view, target.vertex) : [] };
      this.camera.redraw();
    }
    if (this.tip.hidden) return;
    this.tip.textContent = tooltipOf(this.model, target, this.#hovered?.unused ?? []);
    const flip = pixel.x > this.container.clientWidth / 2;
    const y = Math.max(
      0,
      Math.min(pixel.y - this.tip.offsetHeight / 2, this.container.clientHeight - this.tip.offsetHeight),
    );
    this.tip.style.translate = `calc(${pixel.x}px + ${flip ? "-100% - 14px" : "14px"}) ${y}px`;
  }

  /** @param {number} v @param {Point} point @param {boolean} ended */
  #drag(v, { x, y }, ended) {
    this.geometry.xy.set([x, y], 2 * v);
    this.geometry = { ...this.geometry };
    this.dragged = ended;
    if (ended) this.on.drag(this.model.view.graph.names[v], this.pointOf(v));
  }
}
