// What a job is given: the clients, the fake drone, and the way to take turns among them.
import { fork } from "node:child_process";
import { on } from "node:events";
import { join, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { environment, killChildren, ROOT, runClient } from "./children.js";

/** How long the fake drone may take to report, after its client has ended. */
const LAST_WORD_MS = 5000;

export class Bench {
  #options;
  #fake;
  #profileCount = 0;

  /** @param options `python` is missing when Olympe is left out. */
  constructor(options) {
    this.#options = options;
  }

  /**
   * Runs each contender once a round, back to back, and turns the order round each time.
   * @param contenders By name, functions that measure once. Those whose name starts with "Olympe" need it.
   * @returns By name, the results in the order of the rounds.
   */
  async takeTurns(usualRounds, contenders) {
    const { pairs = usualRounds, onProgress } = this.#options;
    const names = this.#present(contenders);
    const results = Object.fromEntries(names.map((name) => [name, []]));
    for (let round = 0; round < pairs; round++) {
      for (const name of round % 2 === 0 ? names : names.toReversed()) {
        onProgress(`${round + 1}/${pairs} ${name}`);
        results[name].push(await contenders[name]());
      }
    }
    return results;
  }

  /** As `takeTurns`, after one run of each that fills the caches and is not counted. */
  async takeWarmTurns(usualRounds, contenders) {
    for (const name of this.#present(contenders)) await contenders[name]();
    return this.takeTurns(usualRounds, contenders);
  }

  /** The command that runs Node on Voltige's code, under the profiler if that was asked for. */
  voltigeNode(label, ...args) {
    const { profileFolder } = this.#options;
    if (!profileFolder) return [process.execPath, ...args];
    // Worker threads would overwrite a profile that had a fixed name, so each run gets a folder.
    const folder = resolve(profileFolder, `${label}-${++this.#profileCount}`);
    return [process.execPath, "--cpu-prof", "--cpu-prof-interval=200", `--cpu-prof-dir=${folder}`, ...args];
  }

  /** The command that runs `clients/<kind>/<name>`. */
  client(kind, name, ...nodeFlags) {
    const path = join(ROOT, "bench", "clients", kind, name);
    if (kind === "olympe") return [this.#options.python, `${path}.py`];
    const args = [...nodeFlags, `${path}.js`];
    return kind === "voltige" ? this.voltigeNode(name, ...args) : [process.execPath, ...args];
  }

  /** Runs a client against a scenario of the fake drone, and gives what each of the two reports. */
  async fly(command, scenario, settings = {}) {
    const { child, messages } = (this.#fake ??= startFake());
    const nextMessage = async () => {
      const { done, value } = await messages.next();
      if (done) throw new Error("The fake drone has ended.");
      return value[0];
    };
    child.send({ scenario, settings });
    const { ports } = await nextMessage();
    const onLine = (line) => line === '"ready"' && child.send("ready");
    const client = await runClient([...command, JSON.stringify({ ...settings, ports })], { onLine });
    const last = await Promise.race([nextMessage(), sleep(LAST_WORD_MS, undefined, { ref: false })]);
    if (!last) throw new Error(`${relative(ROOT, command.at(-1))} ended, but the drone did not see its work done.`);
    return { client, drone: last.seen };
  }

  /** Ends the fake drone. The next flight starts another. */
  stop() {
    this.#fake?.child.off("exit", killChildren).kill();
    this.#fake = undefined;
  }

  #present(contenders) {
    return Object.keys(contenders).filter((name) => this.#options.python || !name.startsWith("Olympe"));
  }
}

function startFake() {
  const options = { env: environment, execArgv: [], serialization: "advanced", stdio: ["ignore", 2, 2, "ipc"] };
  const child = fork(join(ROOT, "bench", "fake", "main.js"), options);
  // A client would go on calling ports that are no longer the fake drone's.
  child.on("exit", killChildren);
  return { child, messages: on(child, "message", { close: ["exit"] }) };
}
