// What the legend lists: each role in the picture, with a function that paints its sample.

import { element } from "../dom.js";
import { tint } from "./areas.js";
import { css, mixed, scaleColours, textColour } from "./colours.js";
import { TURN } from "./geometry.js";
import { paintLines, paintMarker } from "./shapes.js";
import { weightEntries } from "./weights.js";

const MOST_ENTRIES = 9;
export const SAMPLE_WIDTH = 30;

/** @param {MarkLook} look @returns {LegendEntry} */
export function markEntry(look) {
  const radius = look.ring || look.shape === "star" ? 4.5 : 6.5;
  return {
    text: look.legend,
    sample: (painter, x, y) => paintMarker(painter, { x, y, r: radius * painter.unit }, look),
  };
}

/** @param {StrokeLook} look @returns {LegendEntry} */
export function strokeEntry(look) {
  return {
    text: look.legend,
    sample: (painter, x, y) => {
      const course = [-1, 1].map((side) => ({ x: x + side * (look.band ? 6 : 11) * painter.unit, y }));
      const width = (look.band ? 15 : 0.7 * look.width) * painter.unit;
      paintLines(painter, { colour: painter.style.groups[0], ...look, width }, [{ course, reach: -2 }]);
    },
  };
}

/**
 * @param {string} text
 * @param {(painter: Painter) => [fill: string, outline: string]} coloursOf
 * @returns {LegendEntry}
 */
function circleEntry(text, coloursOf) {
  return {
    text,
    sample: (painter, x, y) => {
      const [fillStyle, strokeStyle] = coloursOf(painter);
      painter.ctx.beginPath();
      painter.ctx.arc(x, y, 8 * painter.unit, 0, TURN);
      Object.assign(painter.ctx, { fillStyle, strokeStyle, lineWidth: 1.5 * painter.unit }).fill();
      painter.ctx.stroke();
    },
  };
}

/**
 * @param {string} text
 * @param {number} width
 * @param {(painter: Painter) => string[]} coloursOf
 * @returns {LegendEntry}
 */
function stripesEntry(text, width, coloursOf) {
  return {
    text,
    width,
    sample: (painter, x, y) => {
      const [colours, full] = [coloursOf(painter), (width - 6) * painter.unit];
      colours.forEach((fillStyle, i) => {
        const left = (full * i) / colours.length;
        Object.assign(painter.ctx, { fillStyle }).fillRect(
          x - full / 2 + left,
          y - 6 * painter.unit,
          full - left,
          12 * painter.unit,
        );
      });
    },
  };
}

/**
 * The entries for what a large picture draws from its arrays.
 * @param {Model} model
 * @param {Style} style
 */
function largeEntries({ view, background, groups, scale, added, showsUnusedEdges }, { strokes }) {
  const radial = !view.points;
  const plain =
    (background.tree || view.background === "overview") && !groups && !scale
      ? strokes.tree
      : { ...strokes.edge, width: 3 };
  return [
    (background.tree || radial) && strokeEntry({ ...plain, legend: "tree edge (thicker: more weight)" }),
    showsUnusedEdges && strokeEntry(strokes[background.edges]),
    !showsUnusedEdges &&
      background.rings &&
      view.graph.tails.length >= view.tree.order.length && {
        ...strokeEntry({ ...strokes.faint, alpha: 0.75, legend: "other edges: point at a vertex" }),
        needsPointer: true,
      },
    added.length > 0 && strokeEntry({ ...strokes.added, dash: [] }),
    radial &&
      background.members &&
      circleEntry(
        view.k > 1 ? `the ${view.k.toLocaleString("en")} nearest` : "the centre alone",
        (painter) => [
          css(tint(painter, background.partitions ? "page" : "dense", true)),
          painter.style.colours.dense,
        ],
      ),
    background.partitions &&
      groups &&
      stripesEntry(radial ? "partitions (wedges)" : "partitions", SAMPLE_WIDTH, (painter) =>
        painter.style.groups.slice(0, 4),
      ),
    radial &&
      background.rings &&
      view.tree.rings.length > 0 &&
      circleEntry("distance from the centre", (painter) => [
        painter.page,
        css(mixed(painter, "text", "page", 0.6)),
      ]),
  ];
}

/**
 * Where there would be too many, the background's roles, which earlier frames have named, go first.
 * @param {Model} model
 * @param {Style} style
 * @param {number} [most]
 * @returns {LegendEntry[]}
 */
export function legendOf(model, style, most = MOST_ENTRIES) {
  const { view, layers, scale, small } = model;
  const own = new Set(
    view.pictures.flatMap(({ marks = [], strokes = [] }) => [...marks, ...strokes].map(([role]) => role)),
  );
  const strokeRoles = [...new Set(layers.strokes.map(([role]) => role))];
  const entries = [
    ...layers.markRoles.map((role) => ({
      ...markEntry(style.marks[role]),
      own: own.has(role) || style.marks[role].priority > 1,
    })),
    ...(small ? [] : largeEntries(model, style))
      .filter(Boolean)
      .map((entry) => ({ ...entry, own: !/edge/.test(entry.text) })),
    ...strokeRoles.map((role) => ({ ...strokeEntry(style.strokes[role]), own: own.has(role) })),
  ].filter(({ text }) => text);
  const spare = entries.filter((entry) => !entry.own).slice(0, Math.max(0, entries.length - most));
  return [
    ...(scale
      ? [
          stripesEntry(`${scale.title}: ${scale.low} to ${scale.high}`, 64, (painter) =>
            scaleColours(painter).map(css),
          ),
        ]
      : []),
    ...(view.groupNames ?? []).map(([legend, group]) => markEntry({ legend, fill: style.groups[group] })),
    ...weightEntries(model),
    ...entries.filter((entry) => !spare.includes(entry)),
  ];
}

/**
 * @param {LegendEntry[]} entries
 * @param {[string, string][]} key what the notes mean
 * @param {Painter} theme
 */
export function legendElements(entries, key, theme) {
  const items = entries.map(({ text, sample, width = SAMPLE_WIDTH }) => {
    const [w, h] = [width * theme.unit, 22 * theme.unit];
    const canvas = element("canvas", { width: 2 * w, height: 2 * h, style: `width: ${w}px; height: ${h}px` });
    const painter = { ...theme, ctx: canvas.getContext("2d") };
    painter.ctx.scale(2, 2);
    sample(painter, w / 2, h / 2);
    return element("span", {}, canvas, text);
  });
  const pieces = key.map(([text, colour]) =>
    element("b", { style: `color: ${textColour(theme, colour)}` }, text),
  );
  return key.length ? [...items, element("span", { className: "key" }, "numbers: ", ...pieces)] : items;
}
