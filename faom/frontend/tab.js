// The tab's own component, on every page. It keeps the browser's copies as the server asks, and it carries
// the reports of plain steps, because the server can answer it without running the page again.

import { clearCopies, fetchCopy, listedCopies, storeCopy, updateCopy } from "./copies.js";
import { unpack } from "./encoding.js";

/** @param {Uint8Array} bytes @returns {Promise<string>} */
function toBase64(bytes) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1]);
    reader.readAsDataURL(new Blob([/** @type {BlobPart} */ (bytes)]));
  });
}

/** @param {string} id @returns {Promise<FetchedCopy>} */
async function fetched(id) {
  const held = await fetchCopy(id).catch(() => {});
  if (!held || !held[0]) return { id, settings: {}, content: null };
  return { id, settings: held[0].settings, content: await toBase64(held[1]) };
}

/** @param {TabDelivery} delivery */
export default function (delivery) {
  const inbox = (globalThis.faomInbox ??= { deliveries: [] });
  const tab = (inbox.tab ??= { done: {}, queue: Promise.resolve() });
  /** @type {TabState | CopyContent} */
  const message = unpack(delivery.data);

  /**
   * Queue a job, unless the last of its kind had the same occasion. Streamlit may deliver a message twice.
   * @param {string} kind @param {unknown} occasion @param {() => Promise<unknown>} job
   */
  function once(kind, occasion, job) {
    const key = JSON.stringify([message.session, occasion]);
    if (tab.done[kind] === key) return;
    tab.done[kind] = key;
    tab.queue = tab.queue.then(job).catch(() => {
      if (kind === "store") tab.delivery?.setStateValue("failed", message.session);
    });
  }

  if ("content" in message) {
    once("store", message.serial, () => storeCopy(message.entry, message.content));
    return;
  }
  tab.delivery = delivery;
  const { session, entry, wanted, request, clearings } = message;
  if (clearings) once("clear", clearings, clearCopies);
  if (entry) once("update", entry, () => updateCopy(entry));
  if (wanted) once("fetch", request, async () => tab.delivery.setTriggerValue("copy", await fetched(wanted)));
  else
    once("list", null, async () => {
      const entries = (await listedCopies()).filter(({ id }) => id !== entry?.id);
      if (entries.length) tab.delivery.setStateValue("stored", { session, entries });
    });
}
