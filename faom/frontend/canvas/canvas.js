// The one lasting canvas. vis-network moves the camera and drags vertices, which are invisible
// handles to it. Painting them ourselves makes a step one redraw, with no update of its data.

import { CLOSE_UP_SHARE, closeUpOf, paintCloseUp } from "./inset.js";
import { offEdge } from "./curves.js";
import { paintView } from "./small.js";

const WORLD = { x: 2000, y: 1000 };
const GLIDE_MS = 350;
const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { shape: "dot", borderWidth: 0, chosen: false, color: "rgba(0,0,0,0)" },
  interaction: { zoomSpeed: 0.6 },
};

export class Canvas {
  points = new Map(); // by vertex, in the unit square, as now on screen
  spots = new Map();
  moved = false; // whether the user has zoomed or panned

  // `on` has click(target, point), drag(v, point), hover(target, pixel) and camera().
  constructor(container, makePen, on) {
    Object.assign(this, { container, makePen, handles: new vis.DataSet() });
    const network = (this.network = new vis.Network(container, { nodes: this.handles }, OPTIONS));
    const inSquare = ({ x, y }) => [x / WORLD.x, y / WORLD.y];
    const userMoved = () => {
      this.moved = true;
      on.camera();
    };
    network.on("afterDrawing", (ctx) => this.#paint(ctx));
    network.on("click", ({ pointer }) => on.click(this.at(pointer.DOM), inSquare(pointer.canvas)));
    network.on("dragging", ({ nodes: [v] }) => {
      if (v === undefined) userMoved();
      else this.points.set(v, inSquare(network.getPosition(v)));
    });
    network.on("dragEnd", ({ nodes: [v] }) => {
      network.unselectAll();
      if (v !== undefined) on.drag(v, this.points.get(v));
    });
    network.on("zoom", () => {
      userMoved();
      this.#sizeHandles();
    });
    container.onpointermove = ({ offsetX: x, offsetY: y, buttons }) =>
      on.hover(buttons ? {} : this.at({ x, y }), { x, y });
    container.onpointerleave = () => on.hover({});
    new ResizeObserver(() => this.#resize()).observe(container);
  }

  // Vertices that are already on screen glide to their new places.
  place(points, glide) {
    const before = this.points;
    const moving = [...points].filter(
      ([v, [x, y]]) => before.has(v) && (before.get(v)[0] !== x || before.get(v)[1] !== y),
    );
    this.gliding = glide && moving.length ? { before, since: performance.now() } : null;
    this.points = points;
    this.nearness = typicalGap([...points.values()]);
    this.handles.remove(this.handles.getIds().filter((v) => !points.has(v)));
    this.handles.update([...points].map(([id, [x, y]]) => ({ id, x: x * WORLD.x, y: y * WORLD.y })));
  }

  show(view) {
    this.view = view;
    this.network.redraw();
  }

  // Frame a box of the unit square, or the last one given.
  fit(box = this.box) {
    Object.assign(this, { box, moved: false });
    const { clientWidth: width, clientHeight: height } = this.container;
    if (!box || !width || !height) return;
    const { unit } = this.makePen();
    const [aside, margin] = box.isMap ? [width * CLOSE_UP_SHARE, 0.4 * unit] : [0, unit];
    const across = (width - aside - 150 * margin) / ((box.right - box.left) * WORLD.x);
    const down = (height - 100 * margin) / ((box.bottom - box.top) * WORLD.y);
    const position = { x: ((box.left + box.right) / 2) * WORLD.x, y: ((box.top + box.bottom) / 2) * WORLD.y };
    const offset = { x: -aside / 2, y: box.isMap ? 10 * unit : 0 };
    this.network.moveTo({ position, offset, scale: Math.max(0.02, Math.min(across, down)) });
    this.#sizeHandles();
  }

  // The vertex at a pixel, or else the edge.
  at(pixel) {
    const pane = this.closeUp && pixel.x > this.closeUp.x ? this.closeUp : { x: 0, y: 0, spots: this.spots };
    const [{ spots }, x, y] = [pane, pixel.x - pane.x, pixel.y - pane.y];
    const beyond = (spot) => Math.hypot(spot.x - x, spot.y - y) - spot.r;
    const [nearest] = [...spots.values()]
      .filter((spot) => beyond(spot) < 7)
      .sort((a, b) => beyond(a) - beyond(b));
    if (nearest) return { vertex: nearest.v };
    const near = ([u, v]) =>
      spots.has(u) && spots.has(v) && offEdge(spots.get(u), spots.get(v), { x, y }) < 7;
    return { edge: this.view?.edges.find(near) };
  }

  paintOn(pen) {
    const [origin, scale] = [this.network.canvasToDOM({ x: 0, y: 0 }), this.network.getScale()];
    const points = this.#glided();
    const camera = {
      width: this.container.clientWidth,
      height: this.container.clientHeight,
      spacing: this.nearness * scale,
      toScreen: (x, y) => ({ x: origin.x + x * WORLD.x * scale, y: origin.y + y * WORLD.y * scale }),
    };
    const { view } = this;
    const pane =
      view.closeUp &&
      closeUpOf(
        view.closeUp.map((v) => points.get(v)),
        camera,
        pen.unit,
      );
    const painted = paintView(pen, view, points, { ...camera, width: pane?.x ?? camera.width });
    return { ...painted, closeUp: pane && { ...pane, spots: paintCloseUp(pen, view, points, camera, pane) } };
  }

  #paint(ctx) {
    // vis-network also draws while its handles change, before the view that matches them has come.
    if (!this.view || ![...this.view.vertices.keys()].every((v) => this.points.has(v))) return;
    ctx.save();
    const ratio = ctx.canvas.width / this.container.clientWidth;
    ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
    Object.assign(this, this.paintOn(this.makePen(ctx)));
    ctx.restore();
    if (this.gliding) requestAnimationFrame(() => this.network.redraw());
  }

  #glided() {
    const time = this.gliding ? (performance.now() - this.gliding.since) / GLIDE_MS : 1;
    if (time >= 1) {
      this.gliding = null;
      return this.points;
    }
    const left = (1 - time) ** 3;
    const eased = (point, old = point) => point.map((value, i) => value + (old[i] - value) * left);
    return new Map([...this.points].map(([v, point]) => [v, eased(point, this.gliding.before.get(v))]));
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (!width || !height) return;
    this.network.setSize(`${width}px`, `${height}px`);
    if (!this.moved) this.fit();
    this.network.redraw();
  }

  // Handles live in world units, so they shrink as the camera nears.
  #sizeHandles() {
    clearTimeout(this.sizing);
    this.sizing = setTimeout(() => {
      const scale = this.network.getScale();
      this.network.setOptions({
        nodes: { size: Math.max(6, Math.min(18, 0.3 * this.nearness * scale)) / scale },
      });
    }, 100);
  }
}

// A short but not unusual distance from a vertex to its nearest, in world units.
function typicalGap(points) {
  const sample = points.filter((_, i) => i % Math.ceil(points.length / 200) === 0);
  const gap = (a, b) => (a === b ? WORLD.x : Math.hypot((a[0] - b[0]) * WORLD.x, (a[1] - b[1]) * WORLD.y));
  const nearest = sample.map((a) => Math.min(...points.map((b) => gap(a, b)))).sort((a, b) => a - b);
  return nearest[Math.floor(nearest.length * 0.4)];
}

// The box around some points. It is never tiny, so that a lone vertex is not zoomed without end.
export function boxAround(points) {
  const span = (axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    const extra = Math.max(0, (axis ? 0.6 : 0.3) - (high - low)) / 2;
    return [low - extra, high + extra];
  };
  const [[left, right], [top, bottom]] = [span(0), span(1)];
  return { left, right, top, bottom };
}
