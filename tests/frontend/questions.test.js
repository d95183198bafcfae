import assert from "node:assert/strict";
import { test } from "node:test";

import { marked, parseNumber } from "../../faom/frontend/player/questions.js";

test("a number may be typed as the app writes it, or with a decimal comma", () => {
  const typed = ["118", " 1,561 ", "1 561", "1,234,567.5", "7,5", "0,125", "−4", ".5", "1e3"];
  assert.deepEqual(typed.map(parseNumber), [118, 1561, 1561, 1234567.5, 7.5, 0.125, -4, 0.5, 1000]);
  for (const text of ["", "v6", "1+1", "0x10", "1,2,3", "Infinity"])
    assert.ok(isNaN(parseNumber(text)), text);
});

test("a wrong number is named only if a slip gives it", () => {
  const key = {
    value: 64,
    tolerance: 0.1,
    working: "8×8 = 64",
    slips: [{ value: 22, reason: "No weights." }],
  };
  const verdicts = [64.05, 22, 23].map((x) => marked(key, x)).map(({ right, reason }) => [right, reason]);
  assert.deepEqual(verdicts, [
    [true, "It is 8×8 = 64."],
    [false, "No weights. It is 8×8 = 64."],
    [false, "It is 8×8 = 64."],
  ]);
});
