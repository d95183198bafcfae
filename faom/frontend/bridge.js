// Streamlit resends an element whenever any of it changes, so a widget's state and each of its payloads
// travel as separate instances of this component. streamlit.js reads what they deliver.

/** @param {Delivery} delivery */
export default function ({ data, parentElement, setStateValue }) {
  const inbox = (globalThis.faomInbox ??= { deliveries: [] });
  inbox.deliveries.push({ data, parentElement, setStateValue });
  inbox.read?.();
}
