// Puts our widgets into the app. They outlive reruns and page switches, and with them the zoom and the step.

import { Connection } from "./connection.js";
import { unpack } from "./encoding.js";
import { Explorer } from "./explorer/explorer.js";
import { Player } from "./player/player.js";
import { Viewer } from "./viewer/viewer.js";

const KINDS = { player: Player, explorer: Explorer, viewer: Viewer };

let reports = 0;

// One widget, with the last message that mounted it and the payloads that it holds.
class Mounted {
  /** @type {Mount} */
  message;
  /** @type {Delivery} */
  delivery;
  /** @type {Map<string, unknown>} */
  #held = new Map();
  /** @type {Mount} */
  #loaded;
  /** The player's last report without its place in the iteration, as JSON. */
  #reported = "";

  /** @param {Mount["kind"]} kind @param {Assets} assets */
  constructor(kind, assets) {
    this.connection = new Connection((events) => this.#report(events));
    /** @type {Widget} */
    this.widget = new KINDS[kind](assets.markup[kind], assets.style, this.connection);
    addEventListener("pointerdown", (event) => this.#pressed(event), true);
  }

  /**
   * Load the widget, once its required payloads have come.
   * @param {Map<string, unknown>} arrived
   */
  update(arrived) {
    const { message, widget, delivery } = this;
    const find = (/** @type {string} */ id) => this.#held.get(id) ?? arrived.get(id);
    if (!delivery.parentElement.isConnected || !Object.values(message.payloads).every(find)) return;
    const ids = Object.entries({ ...message.payloads, ...message.optional_payloads }).filter(([, id]) =>
      find(id),
    );
    if (message === this.#loaded && ids.length === this.#held.size) return;
    this.#held = new Map(ids.map(([, id]) => [id, find(id)]));
    this.#loaded = message;
    this.connection.acknowledge(message.handled);
    if (widget.host.parentNode !== delivery.parentElement) {
      delivery.parentElement.replaceChildren(widget.host);
      widget.attached?.();
    }
    widget.load(message.state, Object.fromEntries(ids.map(([name, id]) => [name, find(id)])));
  }

  // A plain step within an iteration goes by the tab's component, which spares the server the page.
  /** @param {ClientEvent[]} events */
  #report(events) {
    const { widget } = this;
    if (!widget.host.isConnected) return;
    const report = { serial: ++reports, state: widget.snapshot(), events };
    const tab = globalThis.faomInbox.tab?.delivery;
    if (widget instanceof Player && tab) {
      const { cursor, ...view } = widget.snapshot();
      const before = this.#reported;
      this.#reported = JSON.stringify([cursor.iteration, cursor.vertex, view, cursor.phase === "result"]);
      const plain = before === this.#reported && !events.length && !widget.state.lesson;
      if (plain) return tab.setStateValue("step", report);
    }
    this.delivery.setStateValue("report", report);
  }

  // Whatever is pressed next must already know the widget's state. A link is the exception: Streamlit
  // would send the report after the link's request, and so come back to this page.
  /** @param {PointerEvent} event */
  #pressed(event) {
    if (event.composedPath().includes(this.widget.host)) return;
    if (/** @type {Element} */ (event.target).closest("a[href]")) {
      this.widget.leaving?.();
      if (this.connection.pending) this.connection.report(false);
    } else this.connection.flush();
  }
}

/** @param {{ data: Uint8Array }} component */
export default function ({ data }) {
  const inbox = (globalThis.faomInbox ??= { deliveries: [] });
  if (inbox.read) return;
  /** @type {Assets} */
  const assets = unpack(data);
  /** @type {Map<string, Mounted>} */
  const widgets = new Map();
  /** @type {Map<ShadowRoot, Payload>} */
  const payloads = new Map();

  inbox.read = () => {
    for (const delivery of inbox.deliveries.splice(0)) {
      /** @type {Mount | Payload} */
      const message = unpack(delivery.data);
      if ("id" in message) {
        payloads.set(delivery.parentElement, message);
        continue;
      }
      if (!widgets.has(message.name)) widgets.set(message.name, new Mounted(message.kind, assets));
      Object.assign(widgets.get(message.name), { message, delivery });
    }
    for (const root of payloads.keys()) if (!root.isConnected) payloads.delete(root);
    const arrived = new Map([...payloads.values()].map(({ id, value }) => [id, value]));
    for (const mounted of widgets.values()) mounted.update(arrived);
  };
  inbox.read();
}
