import { expect, test } from "@jest/globals";
import { all, any, sequence } from "voltige";
import { catalog } from "voltige/messages";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { describeWithShared, readJsonLines } from "../support/shared.js";
import { isZeroMove } from "../support/messages.js";

const FUNCTIONS = { then: sequence, and: all, or: any };

/** @param chained Whether to write `a.then(b)` or `sequence(a, b)`. */
function expressionOf(node, chained: boolean) {
  const joiner = Object.keys(FUNCTIONS).find((key) => key in node);
  let expression;
  if (joiner) {
    const parts = node[joiner].map((part) => expressionOf(part, chained));
    expression = chained ? parts.reduce((left, right) => left[joiner](right)) : FUNCTIONS[joiner](...parts);
  } else {
    expression = catalog.get(node.command ?? node.event)(node.args);
  }
  if (node.policy) expression = expression.policy(node.policy);
  if (node.tolerance) expression = expression.tolerance(node.tolerance);
  if (node.noExpect) expression = expression.noExpect();
  return node.timeoutMs ? expression.timeout(node.timeoutMs) : expression;
}

/** The cases write the stop of a relative move as the command that is meant for it. */
const nameOf = (command) => (isZeroMove(command) ? "ardrone3.Piloting.CancelMoveBy" : command.name);

const eventsOf = (events) => events.map(({ event, args }) => ({ name: event, args }));

describeWithShared("the expectation cases", () => {
  const cases = readJsonLines("vectors/expectations.jsonl");

  test("there are 121", () => expect(cases).toHaveLength(121));

  test.each(cases)("$id", async ({ state, run, drone: steps, lost = [], observeMs, voltige }) => {
    for (const chained of [true, false]) {
      const fake = await ScriptedDrone.connect(eventsOf(state), { lost });
      for (const { ms, send, after, nth = 1 } of steps) {
        let count = 0;
        if (!after) fake.sendAfter(ms, ...eventsOf(send));
        else fake.onCommand(({ name }) => name === after && ++count === nth && fake.sendAfter(ms, ...eventsOf(send)));
      }
      let outcome = "pending";
      fake.drone(expressionOf(run, chained)).then(
        () => (outcome = "succeeded"),
        (error) => (outcome = error.code),
      );
      await fake.clock.advance(observeMs);
      const result = outcome;

      // Once frames get through again, nothing that has timed out may follow.
      fake.lost = [];
      if (lost.length > 0) await fake.clock.advance(2000);
      expect({ outcome: result, sent: fake.received.map(nameOf) }).toEqual(voltige);
    }
  });
});
