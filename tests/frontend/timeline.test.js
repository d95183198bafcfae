import assert from "node:assert/strict";
import { test } from "node:test";

import { indexAt, picturesOf, placeOf, stepsOf } from "../../faom/frontend/player/timeline.js";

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

test("each step's place leads back to it, and a missing phase has a stand-in", () => {
  const phases = [phase("dense", fine), phase("shortcuts", fine)];
  const steps = stepsOf({ ...run, scenes: [{ phases }] }, true);
  steps.forEach((step, i) => assert.equal(indexAt(steps, placeOf(step)), i));
  assert.deepEqual(placeOf(steps[4]), { iteration: 0, phase: "effects", substep: 1 });
  assert.equal(indexAt(steps, { iteration: 0, phase: "outward" }), 2);
  assert.equal(indexAt(steps, { iteration: 0, phase: "routes" }), 5);
});

test("a phase's question comes before its first step, and fine steps may replace its frame", () => {
  const tree = { ...phase("tree", fine), frame: { question: "?" } };
  const asked = {
    ...run,
    scenes: [{ phases: [{ ...phase("current"), fine_frame: { picture: "bare" } }, tree] }],
  };
  assert.deepEqual(
    stepsOf(asked, false).map((step) => step.question),
    [undefined, "?", undefined],
  );
  const steps = stepsOf(asked, true);
  assert.deepEqual([steps[0].frame.picture, steps[1].question, steps[3].question], ["bare", "?", undefined]);
});
