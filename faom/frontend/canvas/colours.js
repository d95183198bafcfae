// The theme, and colours by name. "text" and "page" are the theme's own two.

export const NO_COLOUR = 255;
export const PLAIN = "#C9CFD8"; // a marker with no role

/**
 * A painter in the colours and font that CSS gives an element.
 * @param {Element} themed @param {Style} style @param {CanvasRenderingContext2D} [ctx] @returns {Painter}
 */
export function painterFor(themed, style, ctx, ratio = devicePixelRatio) {
  const computed = getComputedStyle(themed);
  const { color: text, backgroundColor: page, fontFamily: font, fontSize } = computed;
  const projected = computed.getPropertyValue("--projected") === "1";
  return { ctx, style, ratio, text, page, font, projected, unit: parseFloat(fontSize) / 14 };
}

/**
 * Size a canvas to its box on the page, clear it, and return a painter that works in CSS pixels.
 * @param {HTMLCanvasElement} canvas @param {Element} themed @param {Style} style
 */
export function cleared(canvas, themed, style) {
  const painter = painterFor(themed, style, canvas.getContext("2d"));
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
    Math.round(size * painter.ratio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  painter.ctx.setTransform(painter.ratio, 0, 0, painter.ratio, 0, 0);
  painter.ctx.fillStyle = painter.page;
  painter.ctx.fillRect(0, 0, canvas.clientWidth + 1, canvas.clientHeight + 1);
  return painter;
}

/** @param {Painter} painter @param {string} name a colour's name, or the colour itself */
export function colourOf(painter, name) {
  return name === "text" || name === "page" ? painter[name] : (painter.style.colours[name] ?? name);
}

/**
 * Text needs more contrast than a line, so it leans towards the theme's.
 * @param {Painter} painter
 * @param {string} name
 */
export function textColour(painter, name) {
  return name in painter.style.colours ? css(mixed(painter, name, "text", 0.26)) : colourOf(painter, name);
}

/** @param {Painter} painter @param {string} name @returns {Rgb} */
export function rgbOf(painter, name) {
  const colour = colourOf(painter, name);
  if (colour[0] === "#") return [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return colour
    .match(/[\d.]+/g)
    .slice(0, 3)
    .map(Number);
}

/** @param {Rgb} a @param {Rgb} b @param {number} share of b */
export function mix(a, b, share) {
  return a.map((value, i) => Math.round(value + (b[i] - value) * share));
}

/** @param {Painter} painter @param {string} a @param {string} b @param {number} share of b */
export function mixed(painter, a, b, share) {
  return mix(rgbOf(painter, a), rgbOf(painter, b), share);
}

/** @param {Rgb} rgb */
export function css(rgb) {
  return `rgb(${rgb.join(",")})`;
}

/** @param {Rgb} rgb */
export function isDark([red, green, blue]) {
  return 0.3 * red + 0.59 * green + 0.11 * blue < 118;
}

/**
 * The colour of each level of a scale.
 * @param {Painter} painter
 */
export function scaleColours(painter) {
  const { scale_on_dark, scale_on_light } = painter.style;
  const stops = (isDark(rgbOf(painter, "page")) ? scale_on_dark : scale_on_light).map((stop) =>
    rgbOf(painter, stop),
  );
  return Array.from({ length: NO_COLOUR }, (_, level) => {
    const at = (level / NO_COLOUR) * (stops.length - 1);
    return mix(stops[Math.floor(at)], stops[Math.floor(at) + 1], at % 1);
  });
}

/**
 * Each vertex's place in a palette, by the model's scale or groups. Null if it has neither.
 * @param {Painter} painter @param {Model} model
 */
export function vertexColours(painter, { scale, groups }) {
  if (scale) return { index: scale.levels, palette: scaleColours(painter) };
  return groups && { index: groups, palette: painter.style.groups.map((group) => rgbOf(painter, group)) };
}
