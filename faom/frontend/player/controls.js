// The controls other than the playback: detail, layout, search, the View menu and the tooltip.

import { legendOf } from "../canvas/small.js";
import { savePicture } from "../canvas/png.js";

export function wireControls(player, root) {
  const { parts } = player;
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
  choose(parts.layout, (value) => ([player.layout, player.canvas.moved] = [value, false]));
  choose(parts.extent, (value) => ([player.extent, player.canvas.moved] = [value, false]));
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
  parts.fit.onclick = () => {
    [player.canvas.moved, player.canvas.box, player.arranged] = [false, null, null];
    player.render();
  };
  parts.tidy.onclick = () => {
    [player.placed[player.layout], player.canvas.moved, player.canvas.box] = [{}, false, null];
    player.changed(true);
  };
  parts.png.onclick = () => {
    const sentence = `${parts.sentence.textContent} ${parts.leftOut.textContent}`;
    const name = `faom-${player.step.iteration + 1}-${player.step.phase}`;
    savePicture(
      player.canvas,
      sentence,
      legendOf(player.view, player.run.style),
      player.view.picture.key,
      name,
    );
  };
  parts.full.onclick = () =>
    document.fullscreenElement ? document.exitFullscreen() : player.host.requestFullscreen();
  root.addEventListener("click", ({ target }) => {
    if (!target.closest("#menu summary, #menu label")) parts.menu.open = false;
  });
}

function findVertex(player, name) {
  const [found] =
    Object.entries(player.run.vertices).find(
      ([v, one]) => one.name === name && player.view.vertices.has(Number(v)),
    ) ?? [];
  if (found !== undefined) player.select(Number(found));
  else if (player.server) player.server.ask({ type: "find", name });
  else player.parts.search.setCustomValidity("No vertex of that name is drawn.");
  player.parts.search.reportValidity();
}

export function showTip(player, { vertex, edge }, pixel) {
  const { tip, canvas } = player.parts;
  const about = (v) => player.view.vertices.get(v);
  tip.hidden = !about(vertex) && !edge;
  canvas.style.cursor =
    about(vertex) || (edge && player.editor.on) ? "pointer" : player.editor.on ? "copy" : "";
  if (tip.hidden) return;
  const note = (player.view.picture.notes.get(vertex) ?? []).map(([text]) => text).join("");
  tip.textContent = edge
    ? `${about(edge[0]).name} – ${about(edge[1]).name}\nlength ${edge[2]}`
    : `${about(vertex).name}\nweight ${about(vertex).weight}\n${note}`.trim();
  const flip = pixel.x > canvas.clientWidth / 2;
  tip.style.translate = `calc(${pixel.x}px + ${flip ? "-100% - 14px" : "14px"}) calc(${pixel.y}px - 50%)`;
}
