import { forController } from "../../drone/relay.js";
import { MAX_DELAY_MS } from "../../base/clock.js";
import type { Engine } from "../../expect/engine.js";
import type { CommandExpression, Expression } from "../../expect/expression.js";
import { type Task, task } from "../../expect/task.js";
import type { Args, Occurrence } from "../../expect/vehicle.js";

export interface Exchange extends Pick<Task, "succeed" | "fail"> {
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
  const request = (running: Task<Value>) => {
    const exchange: Exchange = {
      succeed: (value) => running.succeed(value as Value),
      fail: (failure) => running.fail(failure),
      detail: "not sent",
      on: (topic, listener) =>
        running.onEnd(engine.listeners.add(topic, (event?: Occurrence) => listener(event?.args ?? {}))),
      send(command) {
        exchange.detail = "not acknowledged";
        running.send(command.noExpect().timeout(MAX_DELAY_MS).plan, ({ failure }) => {
          if (failure) running.fail(failure);
          else if (exchange.detail === "not acknowledged") exchange.detail = "acknowledged, then no answer";
        });
      },
    };
    running.describe(() => exchange.detail);
    begin(exchange);
  };
  return forController(task(label, request, { deadlineMs }));
}
