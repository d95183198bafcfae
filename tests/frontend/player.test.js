import assert from "node:assert/strict";
import { test } from "node:test";

import { mentionOf } from "../../faom/frontend/canvas/labels.js";
import { readingTime } from "../../faom/frontend/player/playback.js";

test("a name is mentioned only as a word of its own", () => {
  assert.equal(mentionOf("v1", "v12 and v1's cost"), 8);
  assert.equal(mentionOf("29", "It costs 1,290, 29.5 or 4,29"), Infinity);
  assert.equal(mentionOf("29", "It moves to 29."), 12);
  assert.equal(mentionOf("a*", "from a* on"), 5);
});

test("Play allows a slow reader's time for a long sentence, and little for a short one", () => {
  assert.ok(readingTime("word ".repeat(50)) >= (50 / 240) * 60_000);
  assert.ok(readingTime("It settles v3.") < 2500);
});
