// From the player's state to the frame on show, and to what its figure draws.

import { picturesOf } from "./timeline.js";

/** @typedef {import("./player.js").Player} Player */

/**
 * A question, a frame made for a lesson page or the selected vertex, or the step's own.
 * @param {Player} player
 * @returns {Frame}
 */
export function frameOf(player) {
  const { step, explanation, route } = player;
  if (player.asking) {
    const { prompt: sentence, background, picture, table } = player.question;
    return { ...step.frame, line: "", sentence, background, picture, table, trail: null, chart: false };
  }
  if (player.vertex === null && player.page?.frame) return player.page.frame;
  if (step.substep !== null || !explanation) return step.frame;
  const detail = step.phase === "shortcuts" ? explanation.details[route] : null;
  return detail?.frame ?? explanation.frames[step.phase] ?? step.frame;
}

/**
 * The iteration whose tree lies under the frame on show.
 * @param {Player} player
 */
export function treeShown({ frame, step }) {
  return frame.tree ?? step.iteration;
}

/**
 * The vertices ruled out so far, faded. The others keep any colour that the user chose.
 * @param {Player} player
 * @returns {Partial<Picture>}
 */
function fading({ run, frame, colour }) {
  const [left, out] = /** @type {number[][]} */ ([[], []]);
  run.ruled_out_at.forEach((iteration, v) => (iteration > frame.faded ? left : out).push(v));
  /** @type {Picture["marks"]} */
  const marks = [
    [colour === "auto" ? "left" : "selected", left],
    ["ruled_out", out],
  ];
  return { marks, dim: out.length > 9 * left.length }; // A large picture then draws the few left larger.
}

/**
 * Null while the server has yet to send this iteration's tree.
 * @param {Player} player
 * @returns {View | null}
 */
export function viewOf(player) {
  const { data, step, frame, editor, vertex } = player;
  const shown = treeShown(player);
  if (!data.trees[shown]) return null;
  const layout = data.layouts[player.layout] ?? Object.values(data.layouts)[0];
  const graph = editor.withCutOff(data.graph);
  const pictures = [...picturesOf(step, frame), editor.picture(graph)];
  if (frame.faded !== null && !player.asking) pictures.unshift(fading(player));
  if (vertex !== null && !player.asking) pictures.push({ marks: [["focus", [vertex]]] });
  return {
    graph,
    pictures,
    tree: data.trees[shown],
    points: layout.points[shown] ?? layout.points[0] ?? null,
    k: data.run.k,
    colouring: data.colourings[shown],
    background: frame.background,
    colour: player.asking ? undefined : player.colour,
    placed: player.placed[layout.name],
    lengths: editor.on || Boolean(graph.lengths),
    weights: true,
    editing: editor.on,
    zoomKey:
      player.extent === "part"
        ? `${player.index} ${vertex} ${player.route} ${Boolean(player.explanation)}`
        : undefined,
  };
}
