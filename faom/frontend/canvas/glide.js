// Vertices glide to new places, unless the user prefers reduced motion or has pressed another key.

const GLIDE_MS = 450;

export class Glide {
  /** @type {Float32Array | null} */
  #from = null;
  #since = 0;
  #interrupted = -Infinity;

  /** @param {Float32Array} from @param {Float32Array} to @param {number} now */
  start(from, to, now) {
    const moves = from.length === to.length && from.some((value, i) => Math.abs(value - to[i]) > 1e-6);
    this.#from = moves && now - this.#interrupted > GLIDE_MS ? from : null;
    this.#since = now;
  }

  /**
   * End a glide at once, and skip those that follow soon. Says whether one was under way.
   * @param {number} now
   */
  interrupt(now) {
    const active = this.#from !== null;
    if (active || now - this.#interrupted <= GLIDE_MS) this.#interrupted = now;
    this.#from = null;
    return active;
  }

  /**
   * The geometry on its way to `to`.
   * @param {Geometry} to
   * @param {number} now
   * @returns {Geometry}
   */
  at(to, now) {
    const [from, time] = [this.#from, (now - this.#since) / GLIDE_MS];
    if (from?.length !== to.xy.length || time >= 1) {
      this.#from = null;
      return to;
    }
    const left = (1 - time) ** 3;
    return { ...to, xy: to.xy.map((value, i) => value + (from[i] - value) * left), gliding: true };
  }
}
