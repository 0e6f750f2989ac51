import type { Plan } from "./plan.js";

/**
 * A guard that watches for as long as it has to. A pattern is often shared with a wait, and would bring along that
 * wait's deadline or its `check`. Deadlines after a sequence's first part say how soon that part must follow, and stay.
 */
export function lasting(guard: Plan): Plan {
  const plan = { ...guard, timeoutMs: undefined };
  if ("policy" in plan) return plan.policy === "check" ? { ...plan, policy: "check_wait" } : plan;
  if (!("parts" in plan)) return plan;
  return {
    ...plan,
    parts: plan.parts.map((part, index) => (plan.kind === "sequence" && index > 0 ? part : lasting(part))),
  };
}
