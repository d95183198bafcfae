// From the player's state to what the page shows.

import { painterFor } from "../canvas/colours.js";
import { indexOf } from "../canvas/model.js";
import { button, element, options, refill } from "../dom.js";
import { renderCosts } from "./cost_chart.js";
import { codePanel, explanationPanel, tablePanel } from "./panels.js";
import { questionPanel, renderQuestion } from "./questions.js";
import { phasesOf } from "./timeline.js";

const NAMES_SUGGESTED = 1000; // vertices, up to which the search field lists them

/** @typedef {import("./player.js").Player} Player */

/** @param {Player} player */
export function renderPage(player) {
  const { parts, state } = player;
  parts.player.classList.toggle("asking", Boolean(player.asking));
  player.lesson.render();
  renderCaption(player);
  renderSide(player);
  renderControls(player);
  player.playback.render();
  parts.notice.textContent = state.notice || state.editing?.message || "";
  player.screen.render();
}

/** @param {Player} player */
function renderCaption(player) {
  const { parts, run, step, scene, frame } = player;
  const phases = phasesOf(scene.phases, player.fine);
  const number = phases.findIndex(({ phase }) => phase === step.phase) + 1;
  const within =
    step.substep === null
      ? `phase ${number} of ${phases.length}`
      : `step ${step.substep + 1} of ${step.siblings.length}`;
  const ended = step.phase === "result";
  parts.where.textContent = ended
    ? "The run has ended"
    : scene.rejected
      ? `The end of iteration ${step.iteration}`
      : phases.length > 1
        ? `Iteration ${step.iteration + 1}, ${within}`
        : scene.heading;
  const title = scene.rejected ? "A last test" : run.titles[step.phase];
  parts.title.textContent = player.asking ? "Predict" : player.page?.title || title;
  if (player.asking) return renderQuestion(player);

  Object.assign(parts.sentence, { textContent: frame.sentence, className: "" });
  return refill(parts.actions, [frame], () => {
    const [work, text] = frame.request ?? [];
    return [
      work &&
        player.server &&
        button(text, () => player.server.ask({ type: "work", work }), { className: "primary" }),
    ];
  });
}

/** @param {Player} player */
function renderSide(player) {
  const { parts, run, frame, editor, asking } = player;
  const tab = editor.on ? "edit" : player.tab;
  for (const one of parts.tabs.children) one.ariaPressed = one.value === tab;
  parts.tabs.hidden = editor.on || asking;
  parts.finder.hidden = tab !== "explain" || asking;
  parts.chart.hidden = tab === "explain" || tab === "edit" || !frame.chart;
  if (tab === "edit")
    refill(parts.panel, [tab, run, editor.chosen, JSON.stringify(editor.status)], () => editor.panel());
  else if (asking) refill(parts.panel, [player.question, player.answers.size], () => questionPanel(player));
  else if (tab === "code")
    refill(parts.panel, [tab, frame.line], () =>
      codePanel(run.pseudocode, frame.line, parts.reference.content.textContent),
    );
  else if (tab === "numbers")
    refill(parts.panel, [tab, frame.table], () => tablePanel(frame.table, (v) => player.select(v)));
  else renderExplanation(player);
  if (tab === "edit") editor.focus();
  if (!parts.chart.hidden) renderCosts(player);
}

/** @param {Player} player */
function renderExplanation(player) {
  const { parts, explanation, route, vertex } = player;
  const { graph } = player.data;
  parts.start.hidden = vertex === null || !player.server;
  if (!parts.search.matches(":focus"))
    parts.search.value = (vertex !== null && graph.names[indexOf(graph, vertex)]) || "";
  refill(parts.names, [graph], () =>
    (graph.names.length <= NAMES_SUGGESTED ? graph.names : []).map((value) => element("option", { value })),
  );
  const why = explanation ? "" : whyNoExplanation(player);
  refill(parts.panel, ["explain", explanation, route, why], () =>
    explanation
      ? explanationPanel(explanation, route, painterFor(parts.player, player.style), (i) =>
          player.showRoute(i),
        )
      : [element("p", { className: "quiet" }, why)],
  );
}

/** @param {Player} player */
function whyNoExplanation({ vertex, scene, server }) {
  if (vertex === null)
    return "Click a vertex, or type its name, to see where each of its numbers comes from.";
  if (scene.rejected) return "This tree was built only to test a candidate, so it gives no bounds.";
  return server
    ? "Working it out…"
    : "This file is of a larger graph, and has no explanation of this vertex.";
}

/** @param {Player} player */
function renderControls(player) {
  const { parts, state, editor, server } = player;
  refill(parts.layout, [JSON.stringify(state.layouts)], () => options(state.layouts));
  refill(parts.colour, [], () => options(state.colours));
  parts.layout.value = player.layout;
  parts.colour.value = player.colour;
  parts.colour.parentElement.hidden = !parts.colour.length;
  parts.extent.value = player.extent === "part" ? "part" : "auto";
  parts.detail.value = player.fine ? "fine" : "coarse";
  parts.detail.hidden = !server && !player.run.fine;
  parts.predict.ariaPressed = player.predict;
  parts.edit.ariaPressed = editor.on;
  parts.edit.hidden = !server;
  parts.edit.disabled = !editor.status.allowed;
  parts.edit.title = editor.status.allowed
    ? "Change the graph on the canvas"
    : "Only a small graph can be edited here";
  parts.tidy.disabled = player.layout === "radial" || !Object.keys(player.positions).length;
}
