// From the player's state to what the page shows.

import { button, element, refill } from "../dom.js";
import { codePanel, costChart, explanationPanel, legendPanel, tablePanel } from "./panels.js";
import { legendOf } from "../canvas/small.js";
import { indexAt, merged, picturesOf } from "./timeline.js";

const LAYOUT_NAMES = { coordinates: "Own coordinates", force: "Force", tree: "Tree from current vertex" };

// The frame on show: a question, one made for the selected vertex, or the step's own.
function frameOf(player) {
  const { step, explanation, route } = player;
  if (player.asking) {
    const question = player.questionAt(step);
    return { ...question, sentence: question.prompt, line: step.frame.line, question };
  }
  if (step.substep !== null || !explanation) return step.frame;
  const detail = step.phase === "shortcuts" ? explanation.details?.[route] : null;
  return detail?.frame ?? explanation.frames[step.phase] ?? step.frame;
}

export function viewOf(player) {
  const { run, scene, step, editor } = player;
  const frame = frameOf(player);
  const { map } = player.layouts[player.layout] ?? {};
  const view = {
    frame,
    vertices: new Map(scene.drawn.map((v) => [v, run.vertices[v]])),
    edges: scene.edges,
    map: map && { ...map, regions: map.regions[step.iteration] },
    closeUp: map?.closeUps[step.iteration],
  };
  const pictures = [...picturesOf(scene, step, frame), editor.extend(view)];
  if (view.vertices.has(player.vertex) && !player.asking)
    pictures.push({ marks: [["focus", [player.vertex], null]] });
  view.picture = merged(pictures, run.style);
  const overview = step.phase === "decision" || step.phase === "result";
  view.lengths = editor.on || (run.lengthsMatter && !overview) ? view.edges : [];
  return view;
}

export function renderPage(player) {
  player.parts.tip.hidden = true;
  renderCaption(player);
  renderSide(player);
  renderControls(player);
  player.playback.render();
  const { parts, view, run, scene, session } = player;
  const legend = legendOf(view, run.style);
  const { ink, unit } = player.pen();
  refill(parts.legend, [JSON.stringify([legend, view.picture.key]), ink, unit], () =>
    legendPanel(legend, view.picture.key, (ctx) => player.pen(ctx)),
  );
  parts.leftOut.textContent = [scene.leftOut, view.map?.about].filter(Boolean).join(" ");
  parts.notice.textContent = session.notice || session.editing?.message || "";
}

function renderCaption(player) {
  const { parts, run, step, scene, view } = player;
  const { frame } = view;
  const number = scene.phases.findIndex(({ phase }) => phase === step.phase) + 1;
  const within =
    step.substep === null
      ? `phase ${number} of ${scene.phases.length}`
      : `step ${step.substep + 1} of ${step.small.length}`;
  const ended = step.phase === "result";
  parts.where.textContent = ended
    ? "The run has ended"
    : `Iteration ${step.iteration + 1}${scene.rejected ? "" : `, ${within}`}`;
  const title = scene.rejected
    ? "A rejected candidate"
    : run.titles[frame.line === "dense" ? "dense" : step.phase];
  parts.title.textContent = player.asking ? "Predict" : title;

  const answer = player.asking && player.answers.get(frame.question);
  parts.sentence.textContent = answer
    ? `${answer.right ? "Right." : "Not quite."} ${answer.reason}`
    : frame.sentence;
  parts.sentence.className = answer ? (answer.right ? "right" : "wrong") : "";
  refill(parts.actions, [player.asking ? frame.question : frame, answer], () => {
    if (answer) return [button("Show me", () => player.advance(), { className: "primary" })];
    if (player.asking)
      return frame.choices.map((choice) =>
        button(choice.text, () => player.answer(choice), { className: "primary" }),
      );
    const [work, text] = frame.request ?? [];
    return [
      work &&
        player.server &&
        button(text, () => player.server.ask({ type: "work", work }), { className: "primary" }),
    ];
  });
}

function renderSide(player) {
  const { parts, run, step, steps, view, editor, asking } = player;
  const tab = editor.on ? "edit" : player.tab;
  for (const one of parts.tabs.children) one.ariaPressed = one.value === tab;
  parts.tabs.hidden = editor.on;
  parts.finder.hidden = tab !== "explain" || asking;
  parts.chart.hidden = tab === "explain" || tab === "edit";
  const finished = steps[indexAt(steps, { ...step, substep: null })].frame;
  const table = step.substep === null ? view.frame.table : finished.table;
  if (tab === "edit")
    refill(parts.panel, [tab, run, editor.chosen, JSON.stringify(editor.status)], () => editor.panel());
  else if (tab === "code")
    refill(parts.panel, [tab, view.frame.line], () => codePanel(run.pseudocode, view.frame.line));
  else if (asking)
    refill(parts.panel, [view.frame.question, player.answers.size], () => scorePanel(player.answers));
  else if (tab === "numbers")
    refill(parts.panel, [tab, table], () => tablePanel(table, (v) => player.select(v)));
  else renderExplanation(player);
  const reached = step.phase === "result" ? run.iterations.length - 1 : step.iteration;
  parts.hollow.hidden = !run.iterations[reached].rejected;
  refill(parts.costs, [steps, reached], () =>
    costChart(run.iterations, reached, (iteration) =>
      player.playback.jump(indexAt(steps, { iteration, phase: "current" })),
    ),
  );
}

function scorePanel(answers) {
  const right = [...answers.values()].filter((answer) => answer.right).length;
  return [
    element(
      "p",
      {},
      answers.size
        ? `${right} right out of ${answers.size} so far.`
        : "The numbers are hidden until you answer.",
    ),
  ];
}

function renderExplanation(player) {
  const { parts, run, explanation, route, vertex } = player;
  parts.start.hidden = vertex === null || !player.server;
  if (!parts.search.matches(":focus")) parts.search.value = run.vertices[vertex]?.name ?? "";
  refill(parts.names, [run], () =>
    Object.values(run.vertices).map(({ name }) => element("option", { value: name })),
  );
  const why = explanation ? "" : whyNoExplanation(player);
  refill(parts.panel, ["explain", explanation, route, why], () =>
    explanation
      ? explanationPanel(explanation, route, player.pen(), (i) => player.showRoute(i))
      : [element("p", { className: "quiet" }, why)],
  );
}

function whyNoExplanation({ vertex, scene, server }) {
  if (vertex === null)
    return "Click a vertex, or type its name, to see where each of its numbers comes from.";
  if (scene.rejected) return "This tree was built only to test a candidate, so it gives no bounds.";
  return server
    ? "Working it out…"
    : "This file is of a larger graph, and has no explanation of this vertex.";
}

function renderControls(player) {
  const { parts, session, editor, server } = player;
  refill(parts.layout, [session.layouts.join()], () =>
    session.layouts.map((value) => element("option", { value }, LAYOUT_NAMES[value])),
  );
  parts.layout.value = player.layout;
  parts.extent.value = player.scene.leftOut ? "part" : "whole";
  parts.extent.parentElement.hidden = !session.canDrawWhole;
  parts.detail.value = player.fine ? "fine" : "coarse";
  parts.detail.hidden = !server && !player.run.fine;
  parts.predict.ariaPressed = player.predict;
  parts.edit.ariaPressed = editor.on;
  parts.edit.hidden = !server;
  parts.edit.disabled = !editor.status.allowed;
  parts.edit.title = editor.status.allowed
    ? "Change the graph on the canvas"
    : "Only a small graph, drawn whole, can be edited here";
  parts.tidy.disabled = !Object.keys(player.positions).length;
}
