// Streamlit resends an element whenever any of it changes, so the player's data travels as separate
// payloads. Each is an instance of this component, and leaves its part where streamlit.js finds it.

export default function ({ data, parentElement, setStateValue }) {
  const post = (globalThis.faomPost ??= {});
  if (data.session) Object.assign(post, { session: JSON.parse(data.session), parentElement, setStateValue });
  else if (post[data.name]?.id !== data.id) post[data.name] = { id: data.id, value: JSON.parse(data.json) };
  post.deliver?.();
}
