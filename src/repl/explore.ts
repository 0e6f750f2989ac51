import { Craft } from "../craft/craft.js";
import type { ConnectOptions } from "../craft/options.js";
import type { AbortMode } from "../craft/abort-modes.js";
import { EXIT_INTERRUPTED, guardFlight } from "../runner/process-guard.js";
import { rescueOf } from "../runner/rescue.js";
import type { VehicleKind } from "../vehicles/kinds.js";
import { complete } from "./completion.js";
import { Library } from "./library.js";
import { Output } from "./output.js";
import { inputsOf } from "./piped.js";
import { Scope } from "./scope.js";
import { Shell } from "./shell.js";
import { Status } from "./status.js";
import type { Terminal } from "./terminal.js";
import { widthFor } from "./text.js";

export interface ExploreOptions {
  readonly catalogFolders: readonly string[] | undefined;
  readonly kind?: VehicleKind;
  readonly onAbort: AbortMode;
  readonly say: (text: string) => void;
  readonly connect: (options: ConnectOptions) => Promise<{ drone: Craft; simulator?: object; close(): Promise<void> }>;
}

const EXIT_FAILED = 1;
const FIRST_TRIES = "await drone(takeOff()), .find gimbal or help(moveBy)";

function processOutput(say: ExploreOptions["say"]): Output {
  const { stdout, env } = process;
  return new Output({
    print: (text) => void stdout.write(`${text}\n`),
    say,
    isColoured: stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb",
    get width() {
      return widthFor(stdout.columns);
    },
  });
}

async function readTerminal(terminal: Terminal, shell: Shell): Promise<number> {
  for (let input = await terminal.next(); input !== undefined; input = await terminal.next()) {
    if (!(await shell.run(input))) terminal.dropTypedAhead();
  }
  return 0;
}

async function readPipe(shell: Shell, isLeaving: () => boolean): Promise<number> {
  for await (const { text, lineNumber } of inputsOf(process.stdin)) {
    if (await shell.run(text)) continue;
    if (!isLeaving()) shell.output.say(`Stopped at line ${lineNumber} of the input.`);
    return EXIT_FAILED;
  }
  return 0;
}

/** `voltige repl`, from connecting to the abort action. Returns the exit code. */
export async function explore(options: ExploreOptions): Promise<number> {
  const { catalogFolders, kind, onAbort, say, connect } = options;
  const isInteractive = process.stdin.isTTY === true;
  const output = processOutput(say);
  const library = await (kind && !catalogFolders ? Library.ofVehicle(kind) : Library.load(catalogFolders));
  const [scope, terminalModule] = await Promise.all([Scope.load(library), isInteractive && import("./terminal.js")]);
  const catalogs = library.shelves.flatMap(({ catalog, folder }) => (folder === undefined ? [] : catalog));
  const vehicle = await connect({ catalogs, logger: output.logger() });
  const { drone, simulator } = vehicle;
  const { info } = Craft.connectionOf(drone);
  output.say(`Connected to ${simulator ? "a simulated " : ""}${info.model ?? "drone"} at ${info.address}.`);

  let terminal: Terminal | undefined;
  let exitCode: number | undefined;
  let noteLeft = () => {};
  const left = new Promise<void>((resolve) => (noteLeft = resolve));
  const leave = (code: number) => {
    if (exitCode !== undefined) return;
    exitCode = code;
    noteLeft();
    shell.close();
    terminal?.close();
  };
  const status = new Status(drone);
  const onStrayFailure = () => (isInteractive ? undefined : leave(EXIT_FAILED));
  const shell = new Shell({ drone, library, scope, output, isInteractive, onStrayFailure, onExit: leave });
  if (simulator) shell.evaluator.own.set("sim", simulator);
  const interrupt = () => {
    leave(EXIT_INTERRUPTED);
    if (!status.isOnGround) output.say("Press Ctrl-C again to leave at once.");
  };
  guardFlight(drone, { interrupt, crash: (thrown) => shell.reportStray(thrown), leave }, output.say);

  if (terminalModule) {
    const tries = library.vehicle ? `${library.vehicle.firstTry}, .find ${kind} or help(drone)` : FIRST_TRIES;
    output.say(`Try ${tries}. .help shows the rest.`);
    terminal = new terminalModule.Terminal({
      keyboard: process.stdin,
      screen: process.stdout.isTTY ? process.stdout : process.stderr,
      output,
      prompt: () => status.prompt,
      complete: (input) => complete(input, shell),
      interrupt: (wasTyping) => shell.interrupt({ keepsWatches: wasTyping }),
      hangUp: () => leave(EXIT_INTERRUPTED),
    });
    status.onChange = () => terminal?.refreshPrompt();
  }
  const reading = terminal ? readTerminal(terminal, shell) : readPipe(shell, () => exitCode !== undefined);
  reading.then(leave, (thrown) => (output.sayThrown(thrown), leave(EXIT_FAILED)));
  await left;

  const doubt = status.isOnGround ? undefined : await rescueOf(drone).abort(onAbort, output.say);
  const isAsAsked = status.isOnGround || (onAbort === "hover" && drone.connected && !doubt);
  await vehicle.close();
  return exitCode || (isAsAsked ? 0 : EXIT_FAILED);
}
