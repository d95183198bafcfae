// Asking a question: its buttons or its field, the marking of a typed number, and the score.

import { button, element, refill } from "../dom.js";
import { tablePanel } from "./panels.js";

/** @typedef {import("./player.js").Player} Player */

/**
 * The number in some text, or NaN. A comma separates thousands where it can, and decimals otherwise.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.replace(/\s/g, "").replace("−", "-");
  const grouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain);
  const digits = grouped ? plain.replaceAll(",", "") : plain.replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
}

/**
 * A typed number as an answer. A wrong one that a known slip gives is named as that slip.
 * @param {NumberKey} key @param {number} typed @returns {Answer}
 */
export function marked({ value, tolerance, working, slips }, typed) {
  const matches = (/** @type {number} */ x) => Math.abs(x - typed) <= tolerance;
  const right = matches(value);
  const slip = right ? undefined : slips.find((one) => matches(one.value));
  const reason = `${slip ? `${slip.reason} ` : ""}It is ${working}.`;
  return { text: String(typed), right, reason, vertex: null };
}

/**
 * Write the open question or its verdict in the caption. New controls take the focus.
 * @param {Player} player
 */
export function renderQuestion(player) {
  const { parts, question } = player;
  const answer = player.answers.get(question);
  parts.sentence.textContent = answer
    ? `${answer.right ? "Right." : "Not quite."} ${answer.reason}`
    : question.prompt;
  parts.sentence.className = answer ? (answer.right ? "right" : "wrong") : "";
  const before = parts.actions.firstChild;
  refill(parts.actions, [question, answer], () => {
    if (answer) return [button("Show me", () => player.advance(), { className: "primary" })];
    if (question.key) return [numberForm(player, question.key)];
    return question.choices.map((one) =>
      button(one.text, () => player.answer(one), { className: "primary" }),
    );
  });
  if (parts.actions.firstChild !== before)
    parts.actions.querySelector("input, button").focus({ preventScroll: true });
}

/** @param {Player} player @param {NumberKey} key */
function numberForm(player, key) {
  const field = element("input", {
    ariaLabel: "Your answer",
    placeholder: "Your answer",
    inputMode: "decimal",
    autocomplete: "off",
    size: 10,
    oninput: () => field.setCustomValidity(""),
  });
  // Outside this shadow root the field is not seen as one, so the page's own keys would act too.
  field.onkeydown = field.onkeyup = field.onkeypress = (event) => event.stopPropagation();
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const typed = parseNumber(field.value);
    if (Number.isFinite(typed)) return player.answer(marked(key, typed));
    field.setCustomValidity("Type one number, such as 120 or 7.5.");
    return field.reportValidity();
  };
  const check = element("button", { className: "primary" }, "Check");
  const skip = button("Skip", () => player.advance());
  return element("form", { onsubmit }, field, check, skip);
}

/**
 * What the question gives, and the score so far.
 * @param {Player} player
 */
export function questionPanel({ question, answers, predict }) {
  const right = [...answers.values()].filter((answer) => answer.right).length;
  return [
    predict && answers.size > 0 && element("p", {}, `${right} right out of ${answers.size} so far.`),
    ...(question.table
      ? tablePanel(question.table, () => {})
      : [element("p", { className: "quiet" }, "The picture has all that you need.")]),
  ];
}
