// Puts the player into the app. It outlives reruns and page switches, and with it the zoom and the step.

import { Player } from "./player.js";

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
  // Whatever is used next on the page must already know the step.
  player.host.onpointerleave = () => timer && send();
  addEventListener(
    "pointerdown",
    (event) => timer && !event.composedPath().includes(player.host) && send(),
    true,
  );

  post.deliver = () => {
    const { session, parentElement } = post;
    if (!session || Object.entries(session.parcels).some(([name, id]) => post[name]?.id !== id)) return;
    events = events.filter((event) => event.serial > session.handled);
    if (player.host.parentNode !== parentElement) parentElement.append(player.host);
    player.load({
      run: post.run.value,
      layouts: post.layouts.value,
      explanations: post.explanations.value,
      session,
    });
  };
  post.deliver();
}
