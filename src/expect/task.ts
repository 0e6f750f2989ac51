import { Expression } from "./expression.js";
import type { Task } from "./plan.js";

export type { InnerCommand, InnerStep, Task } from "./plan.js";

export interface TaskOptions {
  /** It sets the vehicle in motion, so `Emergency` interrupts it. */
  readonly isFlight?: boolean;
  /** As a whole action, it is not failed by a lost link, and has to notice that by itself. */
  readonly outlivesLink?: true;
  /** Applies unless the user has given one. */
  readonly deadlineMs?: number | undefined;
}

/**
 * Work that ends by its own logic, as an expression. `begin` is called when its turn comes, and what it throws fails it.
 * If `begin` gives a promise, the task ends as that does.
 */
export function task<Value = void>(
  label: string,
  begin: (task: Task<Value>) => void | Promise<Value>,
  { isFlight = false, ...options }: TaskOptions = {},
): Expression<Value> {
  return new Expression({ kind: "task", label, isFlight, ...options, begin });
}
