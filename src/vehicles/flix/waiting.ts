import { isDeepStrictEqual } from "node:util";
import { isFunction } from "../../base/unknowns.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { failureFrom } from "../../expect/steps/step.js";
import { task } from "../../expect/task.js";

type Subscribe = (listener: (value: unknown) => void) => () => void;

function matches(wanted: unknown, value: unknown): boolean {
  if (!isFunction(wanted)) return wanted === undefined || isDeepStrictEqual(wanted, value);
  const answer = wanted(value);
  // Any promise is truthy, so an async predicate would match everything.
  if (answer instanceof Promise) throw new Error("A predicate must answer at once; this one returned a promise");
  return Boolean(answer);
}

/** Succeeds with the next value of a topic that equals `wanted`, or passes it if it is a predicate. */
export function nextValue<Value>(topic: string, wanted: unknown, subscribe: Subscribe): Expression<Value> {
  const label = `wait(${[topic, ...(wanted === undefined ? [] : [wanted])].map((part) => formatValue(part)).join(", ")})`;
  return task(label, (waiting) => {
    let last: { value: unknown } | undefined;
    waiting.describe(() => (last ? `last seen ${formatValue(last.value)}` : "none has come"));
    const unsubscribe = subscribe((value) => {
      last = { value };
      try {
        if (matches(wanted, value)) waiting.succeed(value as Value);
      } catch (problem) {
        waiting.fail(failureFrom(problem));
      }
    });
    waiting.onEnd(unsubscribe);
  });
}
