// What people who come from Olympe write out of habit, and how Voltige says it.

const seconds = (value: unknown) => (typeof value === "number" && value >= 0 && value < 1e6 ? value : 5);
const policy = (value: unknown) => (value === "wait" || value === "check_wait" ? value : "check");

const OPTIONS = new Map<string, (value: unknown) => string>([
  [
    "_timeout",
    (value) => `Put .timeout("${seconds(value)}s") after the closing bracket. A bare number is milliseconds.`,
  ],
  ["_policy", (value) => `Put .policy("${policy(value)}") after the event's closing bracket.`],
  ["_no_expect", () => "Put .noExpect() after the command's closing bracket."],
  ["_float_tol", () => "Put .tolerance(0.1) after the event's closing bracket. It takes the absolute tolerance alone."],
  ["_send_command", () => "To wait without sending, run the event that the command expects."],
  ["_deprecated_statedict", () => "Leave it out, and read the state with drone.getState(Event)."],
]);

/** Our form of one of Olympe's underscore options, or `undefined` for any other name. */
export function adviceOnOption(name: string, value?: unknown): string | undefined {
  const form = OPTIONS.get(name)?.(value);
  return form && `${name} is Olympe's. ${form}`;
}

/** For the first such option among the keys of these arguments. */
export function adviceOnArguments(given: readonly unknown[]): string | undefined {
  const entries = given.flatMap((each) => (typeof each === "object" && each !== null ? Object.entries(each) : []));
  return entries.map(([name, value]) => adviceOnOption(name, value)).find(Boolean);
}

export const OPERATOR_ADVICE = "For a >> b write a.then(b), for a & b write a.and(b), and for a | b write a.or(b).";
