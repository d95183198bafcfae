import assert from "node:assert/strict";
import { test } from "node:test";

import { Connection, QUIET_MS } from "../../faom/frontend/connection.js";

function connected(context) {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const sent = [];
  const tick = (ms = 1) => context.mock.timers.tick(ms);
  return { sent, tick, connection: new Connection((events) => sent.push(events)) };
}

const works = (events) => events.map(({ work }) => work);

test("an event is sent with every report until it is acknowledged", (context) => {
  const { connection, sent, tick } = connected(context);
  connection.ask({ type: "work", work: "a" });
  tick();
  connection.ask({ type: "work", work: "b" });
  tick();
  connection.acknowledge(sent[0][0].serial);
  connection.report(true);
  tick();
  connection.acknowledge(sent[1][1].serial);
  connection.report(true);
  tick();
  assert.deepEqual(sent.map(works), [["a"], ["a", "b"], ["b"], []]);
});

test("a late or repeated acknowledgement loses no newer event", (context) => {
  const { connection, sent, tick } = connected(context);
  connection.ask({ type: "work", work: "a" });
  tick();
  connection.ask({ type: "work", work: "b" });
  for (const handled of [sent[0][0].serial, 0, sent[0][0].serial]) connection.acknowledge(handled);
  tick();
  assert.deepEqual(works(sent[1]), ["b"]);
});

test("serial numbers rise across connections, since the server keeps one for all", (context) => {
  const { connection, sent, tick } = connected(context);
  const other = new Connection((events) => sent.push(events));
  for (const one of [connection, other, connection]) {
    one.ask({ type: "drawn" });
    tick();
  }
  const serials = sent.map((events) => events.at(-1).serial);
  assert.ok(serials[0] < serials[1] && serials[1] < serials[2]);
});

test("steps in quick succession make one report, which can be brought forward", (context) => {
  const { connection, sent, tick } = connected(context);
  for (let i = 0; i < 5; i++) {
    connection.report(false);
    tick(QUIET_MS - 1);
  }
  assert.equal(sent.length, 0);
  connection.flush();
  connection.flush();
  tick(2 * QUIET_MS);
  assert.equal(sent.length, 1);
});

test("a step straight after an event does not hold the event back", (context) => {
  const { connection, sent, tick } = connected(context);
  connection.ask({ type: "work", work: "a" });
  connection.report(false);
  tick();
  assert.deepEqual(sent.map(works), [["a"]]);
});
