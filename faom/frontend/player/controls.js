// The controls other than playback: detail, search, the side panel's tabs and the View menu.

import { vertexAt } from "../canvas/model.js";
import { saveFigure } from "../saving/figure.js";

/** @typedef {import("./player.js").Player} Player */

/** @param {Player} player */
export function wireControls(player) {
  const { parts, figure } = player;
  /** @param {HTMLSelectElement} part @param {(value: string) => void} apply */
  const choose = (part, apply) => {
    part.onchange = () => {
      apply(part.value);
      part.blur();
      player.changed(true);
    };
  };
  choose(parts.detail, (value) => {
    player.fine = value === "fine";
    player.restep(player.cursor);
  });
  choose(parts.layout, (value) => {
    player.layout = value;
    player.editor.on &&= value !== "radial";
    figure.resetCamera();
  });
  choose(parts.extent, (value) => {
    player.extent = value;
    figure.resetCamera();
  });
  choose(parts.colour, (value) => (player.colour = value));
  for (const tab of parts.tabs.children) {
    tab.onclick = () => {
      player.tab = tab.value;
      player.render();
    };
  }
  parts.predict.onclick = () => {
    [player.predict, player.asking] = [!player.predict, false];
    player.answers.clear();
    player.render();
  };
  parts.edit.onclick = () => player.editor.toggle();
  parts.start.onclick = () => player.server.ask({ type: "start", vertex: player.vertex });
  parts.search.oninput = () => parts.search.setCustomValidity("");
  parts.search.onchange = () => {
    if (parts.search.value.trim()) findVertex(player, parts.search.value.trim());
    if (parts.search.checkValidity()) parts.search.blur();
  };
  parts.tidy.onclick = () => {
    player.placed[player.layout] = {};
    figure.resetCamera();
    player.changed(true);
  };
  parts.save.onclick = () => {
    const { iteration, phase } = player.step;
    player.playback.play(false);
    saveFigure(figure, {
      name: `faom-${iteration + 1}-${phase}`,
      sentence: parts.sentence.textContent,
      footer: `${player.state.settings} · iteration ${iteration + 1}`,
    });
  };
  player.host.shadowRoot.addEventListener("click", ({ target }) => {
    if (!(/** @type {Element} */ (target).closest("#menu summary, #menu label"))) parts.menu.open = false;
  });
}

/** @param {Player} player @param {string} name */
function findVertex(player, name) {
  const found = player.data.graph.names.indexOf(name);
  if (found >= 0) player.select(vertexAt(player.data.graph, found));
  else if (player.server) player.server.ask({ type: "find", name });
  else player.parts.search.setCustomValidity("No vertex of that name is drawn.");
  player.parts.search.reportValidity();
}
