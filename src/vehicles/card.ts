// What the rest of Voltige knows of a vehicle. The command line reads every card as it starts, so a card is plain data,
// and imports the vehicle only inside its two functions.
import type { Craft } from "../craft/craft.js";
import type { ConnectOptions } from "../craft/options.js";
import type { Dialect } from "../telemetry/dialect.js";
import type { Helm } from "./helm.js";
import type { PanelTraits } from "./helm-terms.js";
import type { Vocabulary } from "./vocabulary.js";

/** A flag that takes a number. */
export interface VehicleFlag {
  /** The option that it sets, such as `localPort` for `--local-port`. */
  readonly option: string;
  /** Such as `--local-port <port>`. */
  readonly usage: string;
  readonly help: string;
}

export interface VehicleCard {
  /** For `--host`. */
  readonly connectFlags?: readonly VehicleFlag[];
  /** For `voltige sim`. */
  readonly simulatorFlags?: readonly VehicleFlag[];
  /** Where `voltige sim` has it listen, unless its simulator chooses. */
  readonly simulatorPort?: number;
  /** What `--on-abort` does with it, for `voltige run --help`. */
  readonly onAbort: string;
  /** Where that is so, the words for it, with no full stop. */
  readonly noCamera?: string;
  readonly panel?: PanelTraits;
  load(): Promise<VehicleParts>;
  loadSimulator(): Promise<SimulatorModule>;
}

export interface SimulatorModule {
  /** It checks the options, which can be more than these. */
  start(
    this: void,
    options: { readonly model: string; readonly speed?: number; readonly port?: number },
  ): Promise<RunningSimulator>;
}

export interface RunningSimulator {
  readonly address: string;
  connect(options: object): Promise<Craft>;
  stop(): Promise<void>;
}

/** What the REPL says of it. */
export interface PromptHelp {
  readonly className: string;
  readonly firstTry: string;
  readonly calls: readonly (readonly [call: string, text: string])[];
  /** The functions of its entry point that give an expression, and are no messages. */
  readonly maneuvers?: readonly { readonly name: string; readonly text: string; readonly example: string }[];
}

export interface VehicleParts {
  readonly vocabulary: Vocabulary;
  readonly dialect: Dialect;
  readonly prompt: PromptHelp;
  connect(address: string, options: ConnectOptions): Promise<Craft>;
  /** Without one, the cockpit cannot fly it. */
  helmOf?(craft: Craft): Helm;
}
