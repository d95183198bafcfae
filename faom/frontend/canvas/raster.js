// Smooth lines and dots, written straight into pixels. For 100,000 of them, a canvas path is ten times slower.

/**
 * A colour as the pixel that has it, on a little-endian machine.
 * @param {Rgb} rgb
 */
export function pixelOf([red, green, blue]) {
  return red | (green << 8) | (blue << 16);
}

const ONE = 1 << 16; // a pixel, in fixed point
const THIN = 1.5; // pixels across the longer axis, up to which a line is shared between just two
const FAINT = 8; // ink, of 256

/**
 * A pixel with some of a colour laid over it.
 * @param {number} old @param {number} colour @param {number} cover from 0 to 256
 */
function blended(old, colour, cover) {
  const redBlue = old & 0xff00ff;
  const green = old & 0xff00;
  const redBlueStep = (Math.imul((colour & 0xff00ff) - redBlue, cover) + 0x800080) >> 8;
  const greenStep = (Math.imul((colour & 0xff00) - green, cover) + 0x8000) >> 8;
  return ((redBlue + redBlueStep) & 0xff00ff) | ((green + greenStep) & 0xff00) | 0xff000000;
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
    const thin = 2 * half <= THIN && 2 * half * alpha <= 1;
    const margin = thin ? -0.51 : half; // A thin line stays inside, so that its pixels need no test.
    const enters = a0 + (-margin - b0) / (slope || 1e-9);
    const leaves = a0 + (sizeB + margin - b0) / (slope || 1e-9);
    const first = Math.max(0, Math.min(a0, a1), Math.min(enters, leaves));
    const last = Math.min(steep ? this.height : this.width, Math.max(a0, a1), Math.max(enters, leaves));
    if (!(first < last)) return;
    const start = Math.round(first) | 0;
    const end = Math.round(last) | 0;
    const { pixels } = this;
    const step = Math.round(slope * ONE) | 0;
    let low = Math.round((b0 + slope * (start + 0.5 - a0) - (thin ? 0.5 : half)) * ONE) | 0;
    if (thin) {
      const ink = Math.round(512 * half * alpha) | 0;
      if (ink <= FAINT) {
        // Such a line shows only in a crowd, so every second pixel takes the ink of four.
        const skipped = (low >> 12) & 1;
        low += skipped * step + ONE / 2;
        for (let a = start + skipped; a < end; a += 2, low += 2 * step) {
          const i = Math.imul(a, strideA) + Math.imul(low >> 16, strideB);
          pixels[i] = blended(pixels[i], colour, 2 * ink);
        }
        return;
      }
      // Wu's method: the two nearest pixels share the ink.
      for (let a = start; a < end; a++, low += step) {
        const i = Math.imul(a, strideA) + Math.imul(low >> 16, strideB);
        const second = Math.imul(low & (ONE - 1), ink) >> 16;
        pixels[i] = blended(pixels[i], colour, ink - second);
        pixels[i + strideB] = blended(pixels[i + strideB], colour, second);
      }
      return;
    }
    const across = Math.round(2 * half * ONE) | 0;
    const full = Math.round(256 * alpha) | 0;
    for (let a = start; a < end; a++, low += step) {
      const high = Math.min(low + across, sizeB << 16);
      for (let from = Math.max(low, 0); from < high;) {
        const to = Math.min((from | (ONE - 1)) + 1, high);
        const i = Math.imul(a, strideA) + Math.imul(from >> 16, strideB);
        pixels[i] = blended(pixels[i], colour, Math.imul(to - from, full) >> 16);
        from = to;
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
    const { ratio, width, pixels } = this;
    const cx = ratio * x - 0.5;
    const cy = ratio * y - 0.5;
    const reach = ratio * radius + 0.5;
    if (cx < -reach || cy < -reach || cx > width + reach || cy > this.height + reach) return;
    const right = Math.min(width - 1, Math.floor(cx + reach)) | 0;
    const bottom = Math.min(this.height - 1, Math.floor(cy + reach)) | 0;
    for (let row = Math.max(0, Math.ceil(cy - reach)) | 0; row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(cx - reach)) | 0; column <= right; column++) {
        const cover = reach - Math.sqrt((column - cx) * (column - cx) + (row - cy) * (row - cy));
        const i = row * width + column;
        if (cover > 0) pixels[i] = blended(pixels[i], colour, (256 * alpha * (cover < 1 ? cover : 1)) | 0);
      }
    }
  }
}
