// Text only ever enters the page through text nodes, so users' labels cannot become markup.

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

// Replace a node's children, unless they were last made from these same values.
export function refill(node, values, children) {
  if (node.madeFrom?.every((value, i) => value === values[i])) return;
  node.madeFrom = values;
  node.replaceChildren(...children().filter(Boolean));
}
