import assert from "node:assert/strict";
import { test } from "node:test";

import { surplus } from "../../faom/frontend/copies.js";

const held = (count, listed, bytes) =>
  Array.from({ length: count }, (_, i) => ({ id: `${listed} ${i}`, listed, bytes }));
const ids = (entries) => entries.map(({ id }) => id);

test("many edits never push another graph out", () => {
  assert.deepEqual(ids(surplus([...held(201, false, 100), ...held(50, true, 100)])), ["false 200"]);
});

test("the oldest large copy goes first, and a small one after it stays", () => {
  const drawing = { id: "drawing", listed: true, bytes: 500 };
  assert.deepEqual(ids(surplus([...held(7, true, 16e6), drawing])), ["true 6"]);
});
