// Puts the player into the app. It outlives reruns and page switches, and with it the zoom and the step.

import { Player } from "./player/player.js";

const QUIET_MS = 700; // after the last step, before the server hears of it

export default function ({ data }) {
  const post = (globalThis.faomPost ??= {});
  if (post.deliver) return;
  let [events, serial, timer] = [[], Date.now(), undefined];

  // The whole state goes each time, with every event not yet handled, because Streamlit may skip messages.
  function send() {
    clearTimeout(timer);
    timer = undefined;
    const { cursor, fine, layout, extent, positions, session } = player;
    if (player.host.isConnected)
      post.setStateValue("report", { jumps: session.jumps, cursor, fine, layout, extent, positions, events });
  }
  function report(soon) {
    clearTimeout(timer);
    timer = setTimeout(send, soon ? 0 : QUIET_MS);
  }
  function ask(event) {
    events = [...events, { ...event, serial: ++serial }];
    report(true);
  }
  const player = new Player(data.markup, { report, ask });
  // Whatever is pressed next must already know the step. A link is the exception: Streamlit would send
  // the report after the link's request, and so come back to this page.
  const pressed = (event) => {
    if (event.composedPath().includes(player.host)) return;
    if (event.target.closest("a[href]")) {
      player.playback.play(false);
      if (timer) report(false);
    } else if (timer) send();
  };
  addEventListener("pointerdown", pressed, true);

  post.deliver = () => {
    const { session, parentElement } = post;
    if (!session || Object.entries(session.payloads).some(([name, id]) => post[name]?.id !== id)) return;
    events = events.filter((event) => event.serial > session.handled);
    if (player.host.parentNode !== parentElement) {
      parentElement.append(player.host);
      if (player.run) report(false); // The last steps before a page switch may not have been reported.
    }
    player.load({
      run: post.run.value,
      layouts: post.layouts.value,
      explanations: post.explanations.value,
      session,
    });
  };
  post.deliver();
}
