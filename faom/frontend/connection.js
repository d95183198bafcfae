// A widget's reports to the server. Streamlit may skip a message, so each report has the widget's whole
// state and every event that the server has not acknowledged.

export const QUIET_MS = 700; // after the last change, before the server hears of it

// Rises across widgets, and across reloads that keep the server's session.
let lastSerial = Date.now();

/** @implements {Server} */
export class Connection {
  /** @type {ClientEvent[]} */
  #events = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #send;

  /** @param {(events: ClientEvent[]) => void} send */
  constructor(send) {
    this.#send = send;
  }

  /** Whether a report is waiting to be sent. */
  get pending() {
    return this.#timer !== undefined;
  }

  /** @param {boolean} soon */
  report(soon) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), soon || this.#events.length ? 0 : QUIET_MS);
  }

  /** @param {Unnumbered<ClientEvent>} event */
  ask(event) {
    this.#events = [...this.#events, { ...event, serial: ++lastSerial }];
    this.report(true);
  }

  /**
   * Forget the events up to this serial number.
   * @param {number} handled
   */
  acknowledge(handled) {
    this.#events = this.#events.filter((event) => event.serial > handled);
  }

  /** Send the waiting report now, if there is one. */
  flush() {
    if (!this.pending) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#send(this.#events);
  }
}
