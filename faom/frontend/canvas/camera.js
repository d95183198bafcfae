// vis-network, as the camera and for dragging. Its nodes are invisible handles, and its canvas lies over ours.

const MOST_HANDLES = 600;
const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { shape: "dot", borderWidth: 0, chosen: false, color: "rgba(0,0,0,0)" },
  interaction: { zoomSpeed: 0.6 },
};

/**
 * @typedef {object} CameraEvents Points are in the plane, and pixels in the container.
 * @property {(pixel: Point, point: Point) => void} click
 * @property {(v: number, point: Point, ended: boolean) => void} drag
 * @property {() => void} move the user panned or zoomed
 * @property {(ctx: CanvasRenderingContext2D) => void} draw
 */

export class Camera {
  /**
   * vis-network's units for one of the plane. It zooms to at most 10 pixels a unit, so a larger graph needs
   * more.
   */
  #world = 1000;
  #handles = new vis.DataSet();
  /** @type {ReturnType<typeof setTimeout>} */
  #sizing;
  #handleSize = 0;

  /** @param {HTMLElement} container @param {CameraEvents} on */
  constructor(container, on) {
    const network = (this.network = new vis.Network(container, { nodes: this.#handles }, OPTIONS));
    const inPlane = (/** @type {Point} */ { x, y }) => ({ x: x / this.#world, y: y / this.#world });
    network.on("afterDrawing", on.draw);
    network.on("click", (/** @type {any} */ { pointer }) => on.click(pointer.DOM, inPlane(pointer.canvas)));
    network.on("dragging", (/** @type {any} */ { nodes: [v] }) =>
      v === undefined ? on.move() : on.drag(v, inPlane(network.getPosition(v)), false),
    );
    network.on("dragEnd", (/** @type {any} */ { nodes: [v] }) => {
      network.unselectAll();
      if (v !== undefined) on.drag(v, inPlane(network.getPosition(v)), true);
    });
    network.on("zoom", on.move);
  }

  /** Where the plane lies on the canvas. */
  get transform() {
    const { x, y } = this.network.canvasToDOM({ x: 0, y: 0 });
    return { x0: x, y0: y, scale: this.network.getScale() * this.#world };
  }

  /**
   * @param {Pane} pane
   * @param {number} width
   * @param {number} height of the canvas
   * @param {number} n vertices
   */
  moveTo({ x, y, x0, y0, scale }, width, height, n) {
    this.#world = 1000 * Math.max(1, Math.sqrt(n / MOST_HANDLES) ** 1.5);
    const [across, down] = [width / 2 - x - x0, height / 2 - y - y0].map(
      (pixels) => (pixels / scale) * this.#world,
    );
    this.network.moveTo({ position: { x: across, y: down }, scale: scale / this.#world });
  }

  /**
   * Let these vertices be dragged, unless they are too many.
   * @param {Float32Array | null} xy
   */
  setHandles(xy) {
    const count = xy && xy.length <= 2 * MOST_HANDLES ? xy.length / 2 : 0;
    this.#handles.remove(this.#handles.getIds().filter((/** @type {number} */ v) => v >= count));
    this.#handles.update(
      Array.from({ length: count }, (_, id) => ({ id, x: 1000 * xy[2 * id], y: 1000 * xy[2 * id + 1] })),
    );
  }

  /**
   * Handles are sized in the world's units, so this must follow the zoom.
   * @param {number} radius in pixels
   */
  sizeHandles(radius) {
    const size = radius / this.network.getScale();
    if (!this.#handles.length || size === this.#handleSize) return;
    this.#handleSize = size;
    clearTimeout(this.#sizing);
    this.#sizing = setTimeout(() => this.network.setOptions({ nodes: { size } }), 100);
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    this.network.setSize(`${width}px`, `${height}px`);
  }

  redraw() {
    this.network.redraw();
  }
}
