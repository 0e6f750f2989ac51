import { forController } from "../../drone/relay.js";
import { MAX_DELAY_MS } from "../../base/clock.js";
import type { Engine } from "../../expect/engine.js";
import { type CommandExpression, Expression } from "../../expect/expression.js";
import type { TaskControl } from "../../expect/plan.js";
import { failureFrom } from "../../expect/steps/step.js";
import type { Args, Occurrence } from "../../expect/vehicle.js";

export interface Exchange extends TaskControl {
  /** Listens until the request has ended. */
  on(topic: string, listener: (args: Args) => unknown): void;
  send(command: CommandExpression): void;
  /** How it stands, for the explanation. */
  detail: string;
}

/** A request to the controller itself, which lives on as drones come and go. What `begin` throws is its failure. */
export function controllerRequest<Value>(
  engine: Engine,
  label: string,
  deadlineMs: number,
  begin: (exchange: Exchange) => void,
): Expression<Value> {
  return new Expression<Value>(
    forController({
      kind: "task",
      label,
      isFlight: false,
      begin(control) {
        const ended = new AbortController();
        const { signal } = ended;
        const exchange: Exchange = {
          succeed: (value) => control.succeed(value),
          fail: (failure) => control.fail(failure),
          detail: "not sent",
          on(topic, listener) {
            const stop = engine.listeners.add(topic, (event?: Occurrence) => listener(event?.args ?? {}));
            signal.addEventListener("abort", stop);
          },
          send(command) {
            exchange.detail = "not acknowledged";
            engine.start(command.noExpect().timeout(MAX_DELAY_MS).plan, { isInternal: true, signal }).then(
              () => exchange.detail === "not acknowledged" && (exchange.detail = "acknowledged, then no answer"),
              (problem) => signal.aborted || control.fail(failureFrom(problem)),
            );
          },
        };
        begin(exchange);
        return { deadlineMs, detail: () => exchange.detail, release: () => ended.abort() };
      },
    }),
  );
}
