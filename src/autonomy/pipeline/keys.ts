import { emitKeypressEvents, type Key } from "node:readline";
import type { ReadStream } from "node:tty";
import { checkArity } from "../../base/arguments.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkKeys, isPlainObject } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import type { Controller, PipelineAction } from "./types.js";

const EXIT_INTERRUPTED = 130;
const NAMED_KEYS = [
  ..."up down left right space enter escape tab backspace delete insert home end pageup pagedown".split(" "),
  ...Array.from({ length: 12 }, (_, index) => `f${index + 1}`),
];

function nameOf(text: string | undefined, { name, ctrl, meta }: Key): string | undefined {
  if (name === "return") return "enter";
  // Node marks Escape itself as having the meta key.
  if (name !== "escape" && (ctrl || meta)) return undefined;
  return name !== undefined && NAMED_KEYS.includes(name) ? name : text;
}

/** As the signal would. A real one cannot be sent, since on Windows that ends the process ahead of its handlers. */
function interrupt(): void {
  if (!process.emit("SIGINT", "SIGINT")) process.exit(EXIT_INTERRUPTED);
}

/**
 * A controller that maps keys in the terminal to actions. Ctrl-C works as ever.
 * @param bindings By character, or by name: `up`, `down`, `left`, `right`, `space`, `enter`, `escape`, `f1`, and so on.
 * @example
 * ```ts
 * const keys = keyController<DroneActions>({ t: { name: "takeOff" }, l: { name: "land" } });
 * const environment = droneEnvironment(drone, { video: false });
 * await new Pipeline({ environment, controllers: { keys }, actions: ["takeOff", "land"] }).run();
 * ```
 */
export function keyController<Actions>(
  bindings: Readonly<Record<string, PipelineAction<NoInfer<Actions>>>>,
  options: {
    /** A readable stream. Standard input by default. */ readonly input?: { readonly readable: boolean };
  } = {},
): Controller<unknown, Actions> {
  checkArity("keyController", arguments, 2);
  checkKeys("keyController()", options, ["input"]);
  if (!isPlainObject(bindings)) throw invalidArgument(`keyController() takes keys and their actions, as an object.`);
  const actions = new Map(Object.entries(bindings));
  for (const [key, action] of actions) {
    if ([...key].length !== 1 && !NAMED_KEYS.includes(key)) {
      throw invalidArgument(`There is no key named ${formatValue(key)}.${didYouMean(key, NAMED_KEYS)}`);
    }
    checkKeys(`The action of key ${formatValue(key)}`, action, ["name", "args"]);
  }
  return {
    actions: [...actions.values()].map(({ name }) => name),
    listen({ act, signal }) {
      const input = (options.input ?? process.stdin) as ReadStream;
      const [wasRaw, wasFlowing] = [input.isRaw, input.readableFlowing];
      const press = (text: string | undefined, key: Key = {}) => {
        // In raw mode the terminal leaves this to us.
        if (key.ctrl && key.name === "c" && input.isTTY) return interrupt();
        const name = nameOf(text, key) ?? "";
        const action = actions.get(name) ?? (name === "space" ? actions.get(" ") : undefined);
        if (action) act(action, { pressed: name });
      };
      emitKeypressEvents(input);
      if (input.isTTY) input.setRawMode(true);
      input.on("keypress", press).resume();
      return new Promise<void>((resolve, reject) => {
        input.on("error", reject);
        signal.addEventListener("abort", () => {
          input.off("keypress", press);
          if (input.isTTY) input.setRawMode(wasRaw);
          if (!wasFlowing) input.pause();
          input.off("error", reject);
          resolve();
        });
      });
    },
  };
}
