// Smooth lines and dots, written straight into pixels. For 100,000 of them, a canvas path is ten times slower.

/**
 * A colour as the pixel that has it, on a little-endian machine.
 * @param {Rgb} rgb
 */
export function pixelOf([red, green, blue]) {
  return red | (green << 8) | (blue << 16);
}

export class Raster {
  /**
   * @param {{ data: Uint8ClampedArray, width: number, height: number }} image opaque
   * @param {number} ratio pixels a unit of the coordinates
   */
  constructor({ data, width, height }, ratio) {
    this.pixels = new Int32Array(data.buffer);
    this.width = width;
    this.height = height;
    this.ratio = ratio;
  }

  /** @param {number} i @param {number} colour @param {number} cover from 0 to 256 */
  #blend(i, colour, cover) {
    const old = this.pixels[i];
    const redBlue =
      (Math.imul(old & 0xff00ff, 256 - cover) + Math.imul(colour & 0xff00ff, cover) + 0x800080) >>> 8;
    const green = (Math.imul(old & 0xff00, 256 - cover) + Math.imul(colour & 0xff00, cover) + 0x8000) >>> 8;
    this.pixels[i] = (redBlue & 0xff00ff) | (green & 0xff00) | 0xff000000;
  }

  /**
   * @param {number} x0
   * @param {number} y0
   * @param {number} x1
   * @param {number} y1
   * @param {number} width
   * @param {number} colour
   * @param {number} alpha
   */
  line(x0, y0, x1, y1, width, colour, alpha) {
    // The line is walked along its longer axis, a, and covers a few pixels of the other, b, at each step.
    const { ratio } = this;
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const a0 = ratio * (steep ? y0 : x0);
    const a1 = ratio * (steep ? y1 : x1);
    const b0 = ratio * (steep ? x0 : y0);
    const slope = (ratio * (steep ? x1 : y1) - b0) / (a1 - a0);
    const half = 0.5 * ratio * width * Math.sqrt(1 + slope * slope);
    const sizeB = steep ? this.width : this.height;
    const strideA = steep ? this.width : 1;
    const strideB = steep ? 1 : this.width;
    const enters = a0 + (-half - b0) / (slope || 1e-9);
    const leaves = a0 + (sizeB + half - b0) / (slope || 1e-9);
    const first = Math.max(0, Math.min(a0, a1), Math.min(enters, leaves));
    const last = Math.min(steep ? this.height : this.width, Math.max(a0, a1), Math.max(enters, leaves));
    if (!(first < last)) return;
    const end = Math.round(last) | 0;
    const full = 256 * alpha;
    for (let a = Math.round(first) | 0; a < end; a++) {
      const centre = b0 + slope * (a + 0.5 - a0);
      const low = centre > half ? centre - half : 0;
      const high = centre + half < sizeB ? centre + half : sizeB;
      for (let b = low | 0; b < high; b++) {
        const cover = (b + 1 < high ? b + 1 : high) - (b > low ? b : low);
        this.#blend(a * strideA + b * strideB, colour, (full * cover) | 0);
      }
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   * @param {number} colour
   * @param {number} alpha
   */
  dot(x, y, radius, colour, alpha) {
    const { ratio, width } = this;
    const cx = ratio * x - 0.5;
    const cy = ratio * y - 0.5;
    const reach = ratio * radius + 0.5;
    if (cx < -reach || cy < -reach || cx > width + reach || cy > this.height + reach) return;
    const right = Math.min(width - 1, Math.floor(cx + reach)) | 0;
    const bottom = Math.min(this.height - 1, Math.floor(cy + reach)) | 0;
    for (let row = Math.max(0, Math.ceil(cy - reach)) | 0; row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(cx - reach)) | 0; column <= right; column++) {
        const cover = reach - Math.sqrt((column - cx) * (column - cx) + (row - cy) * (row - cy));
        if (cover > 0) this.#blend(row * width + column, colour, (256 * alpha * (cover < 1 ? cover : 1)) | 0);
      }
    }
  }
}
