// While the user pans or zooms a picture that is slow to paint, the last painting is moved and scaled. It is
// painted afresh when the camera rests.

import { element } from "../dom.js";

const SLOW_MS = 28;
const REST_MS = 140;

export class Preview {
  /** Whether the camera has come to rest over a moved painting. */
  isStale = false;
  /** Whether the last painting took too long to repeat at every frame. */
  isWorthwhile = false;
  /** The last painting, once it is being moved. @type {HTMLCanvasElement | null} */
  #copy = null;
  /** @type {ReturnType<typeof setTimeout>} */
  #timer;
  #redraw;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.#redraw = redraw;
  }

  /**
   * Paint afresh, and time it.
   * @param {() => void} paint
   */
  replace(paint) {
    clearTimeout(this.#timer);
    const began = performance.now();
    paint();
    [this.isStale, this.isWorthwhile, this.#copy] = [false, performance.now() - began > SLOW_MS, null];
  }

  /**
   * Show the last painting as a moved camera would see it. An inset stays where it is.
   * @param {HTMLCanvasElement} canvas @param {string} page the colour of what has not been painted
   * @param {Painted[]} panes @param {{ x0: number, y0: number, scale: number }} camera
   */
  paint(canvas, page, [{ pane: main }, inset], camera) {
    if (!this.#copy) {
      this.#copy = element("canvas", { width: canvas.width, height: canvas.height });
      this.#copy.getContext("2d").drawImage(canvas, 0, 0);
    }
    const [ctx, zoom, ratio] = [
      canvas.getContext("2d"),
      camera.scale / main.scale,
      canvas.width / main.width,
    ];
    const [left, top] = [camera.x0 - zoom * main.x0, camera.y0 - zoom * main.y0];
    Object.assign(ctx, { fillStyle: page }).fillRect(0, 0, main.width + 1, main.height + 1);
    ctx.drawImage(this.#copy, left, top, zoom * main.width, zoom * main.height);
    if (inset) {
      const { x, y, width, height } = inset.pane;
      ctx.fillRect(left + zoom * (x - 1), top + zoom * (y - 1), zoom * (width + 2), zoom * (height + 2));
      ctx.drawImage(this.#copy, ratio * x, ratio * y, ratio * width, ratio * height, x, y, width, height);
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.isStale = true;
      this.#redraw();
    }, REST_MS);
  }
}
