import assert from "node:assert/strict";
import { test } from "node:test";

import { indexAt, picturesOf, stepsOf } from "../../faom/frontend/player/timeline.js";

const phase = (name, steps = []) => ({ phase: name, frame: { picture: name }, steps });
const fine = ["x", "y"].map((name) => ({ picture: name, trail: `after ${name}` }));
const run = {
  scenes: [{ phases: [phase("current"), phase("tree", fine)] }, { phases: [phase("current")] }],
  result_iteration: 0,
  result: { picture: "end" },
};

test("fine steps come before their phase's own frame", () => {
  const pictures = (detail) => stepsOf(run, detail).map((step) => step.frame.picture);
  assert.deepEqual(pictures(false), ["current", "tree", "current", "end"]);
  assert.deepEqual(pictures(true), ["current", "x", "y", "tree", "current", "end"]);
});

test("a cursor that the run lacks finds the nearest step", () => {
  const steps = stepsOf(run, true);
  assert.equal(indexAt(steps, { iteration: 0, phase: "tree", substep: 1 }), 2);
  assert.equal(indexAt(steps, { iteration: 0, phase: "tree", substep: 9 }), 3);
  assert.equal(indexAt(steps, { iteration: 7, phase: "tree" }), 3);
  assert.equal(indexAt(steps, { iteration: 7, phase: "current" }), 4);
  assert.equal(indexAt(steps, { iteration: 0, phase: "result" }), 5);
  assert.equal(indexAt(steps, { iteration: 0, phase: "bounds" }), 0);
});

test("a fine step is painted over the trails up to it", () => {
  const step = stepsOf(run, true)[2];
  assert.deepEqual(picturesOf(step, step.frame), ["after x", "after y", "y"]);
});
