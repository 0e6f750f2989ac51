import { Library } from "../../src/repl/library.js";
import { Output } from "../../src/repl/output.js";
import { Scope } from "../../src/repl/scope.js";
import { Shell } from "../../src/repl/shell.js";
import { Status } from "../../src/repl/status.js";
import { virtualFlight } from "../support/flights.js";

export const library = await Library.load();
export const scope = await Scope.load(library);

/** A prompt without a terminal, on a simulator in virtual time. */
export async function virtualPrompt({ isInteractive = true, isColoured = false } = {}) {
  const flight = await virtualFlight();
  const { drone, clock } = flight;
  let shown = "";
  const write = (text) => void (shown += `${text}\n`);
  const output = new Output({ print: write, say: write, width: 100, isColoured });
  const shell = new Shell({ drone, library, scope, output, isInteractive, onStrayFailure() {}, onExit() {} });
  /** All that was shown since it was last asked. */
  const read = () => [shown, (shown = "")][0]!;
  return {
    ...flight,
    shell,
    status: new Status(drone),
    read,
    async type(...inputs: string[]) {
      for (const input of inputs) await clock.until(shell.run(input));
      return read();
    },
  };
}
