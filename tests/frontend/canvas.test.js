import assert from "node:assert/strict";
import { test } from "node:test";

import { wedgesOf } from "../../faom/frontend/canvas/areas.js";
import { Glide } from "../../faom/frontend/canvas/glide.js";
import { indexed, merge } from "../../faom/frontend/canvas/model.js";
import { Raster, pixelOf } from "../../faom/frontend/canvas/raster.js";

test("a later mark overrides only what it names, and dimming spares the important", () => {
  const marks = {
    red: { fill: "red", shape: "square" },
    blue: { fill: "blue" },
    lit: { alpha: 1 },
    top: { priority: 2 },
  };
  const pictures = [
    {
      marks: [
        ["red", [0, 1]],
        ["top", [2]],
      ],
      notes: [[0, "old"]],
    },
    {
      dim: true,
      marks: [
        ["blue", [1]],
        ["lit", [1]],
      ],
      notes: [[0, "new"]],
    },
  ];
  const { looks, lookOf, notes } = merge(pictures, { marks }, 4);
  assert.deepEqual(
    Array.from(lookOf, (look) => looks[look]),
    [
      { fill: "red", shape: "square", alpha: 0.3 },
      { fill: "blue", shape: "square", alpha: 1 },
      { priority: 2 },
      { alpha: 0.3 },
    ],
  );
  assert.equal(notes.get(0), "new");
});

test("a path runs on past vertices that are not drawn", () => {
  const picture = {
    strokes: [["old", [10, 11, 11, 12, 12, 20, 21, 30]]],
    marks: [["lit", [11, 30]]],
    notes: [
      [11, "a"],
      [20, "b"],
    ],
  };
  const { strokes, marks, notes } = indexed(picture, { drawn: Int32Array.of(10, 20, 30) });
  assert.deepEqual([strokes, marks, notes], [[["old", [0, 1]]], [["lit", [2]]], [[1, "b"]]]);
});

test("a member's wedge is cut out of its ancestors'", () => {
  const tree = { order: Int32Array.of(2, 0, 1), angle: [0.5, 0.375, 0.5], sector_widths: [1, 0.5, 0.25] };
  assert.deepEqual(wedgesOf(tree, 1), [[0, 1, 2]]);
  assert.deepEqual(wedgesOf(tree, 3), [
    [0, 0.25, 2],
    [0.25, 0.5, 1],
    [0.5, 0.75, 0],
    [0.75, 1, 2],
  ]);
});

test("a line covers its area within the image, in any direction", () => {
  const covered = (...line) => {
    const image = { data: new Uint8ClampedArray(4 * 40 * 30), width: 40, height: 30 };
    new Raster(image, 1).line(...line, 2, pixelOf([255, 0, 0]), 1);
    return image.data.reduce((sum, value, i) => sum + (i % 4 ? 0 : value / 255), 0);
  };
  for (const [line, area] of [
    [[5, 5, 25, 20], 50],
    [[20, 25, 5, 5], 50],
    [[-1e7, 10.3, 1e7, 10.3], 80],
    [[7, 1e7, 7, -1e7], 60],
    [[-50, -9, 90, -8], 0],
    [[3, 3, 3, 3], 0],
  ]) {
    assert.ok(Math.abs(covered(...line) - area) < 1, `${line}: ${covered(...line)}`);
  }
});

test("a glide ends at its places, at once if a key is pressed, and is skipped while keys keep coming", () => {
  const [glide, from, to] = [new Glide(), Float32Array.of(0, 0), { xy: Float32Array.of(1, 2) }];
  glide.start(from, to.xy, 0);
  const { xy, gliding } = glide.at(to, 100);
  assert.ok(gliding && xy[0] > 0 && xy[0] < 1);
  assert.equal(glide.at(to, 1000), to);
  glide.start(from, to.xy, 2000);
  assert.ok(glide.interrupt(2050));
  assert.equal(glide.at(to, 2060), to);
  glide.start(from, to.xy, 2070);
  assert.equal(glide.at(to, 2080), to);
  glide.start(to.xy, to.xy, 5000);
  assert.equal(glide.at(to, 5010), to);
});
