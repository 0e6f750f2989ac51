import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Duplex } from "node:stream";
import { fileURLToPath } from "node:url";
import { invalidArgument } from "../base/errors.js";
import { type Answer, CHANNEL_FD, type Order, type Take } from "./protocol.js";

const MAX_HEAP_MB = 2048;
const MAX_KEPT_STDERR = 16_000;

function takeOfDeath({ scenario }: Order, cause: string): Take {
  const message = `The script's process died (${cause}), so where the drone ended up is unknown.`;
  const script = { ending: "died", atS: 0 } as const;
  const problems = [{ code: "died", message }] as const;
  const report = { name: scenario.name, passed: false, problems, faults: [], script, durationS: 0 };
  return { report, steps: 0, scriptMs: 0 };
}

function launch() {
  // The build puts every chunk beside the stage.
  const entry = fileURLToPath(new URL("./rehearsal-stage.js", import.meta.url));
  const child = spawn(process.execPath, [`--max-old-space-size=${MAX_HEAP_MB}`, entry], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const channel = child.stdio[CHANNEL_FD];
  if (!(channel instanceof Duplex)) throw new Error("The stage's process has no channel.");
  let stderr = "";
  child.stderr!.on("data", (chunk) => (stderr = (stderr + String(chunk)).slice(-MAX_KEPT_STDERR)));
  const lines = createInterface({ input: channel });
  // A stage that has gone is reported by its exit.
  for (const stream of [channel, lines]) stream.on("error", () => {});
  const exited = new Promise<string>((resolve, reject) => {
    child.on("error", reject).on("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
  });
  const hungUp = new Promise((resolve) => channel.on("close", resolve));

  return {
    /** The answer, or the cause of its death. */
    ask: (order: Order) =>
      new Promise<Answer | string>((resolve, reject) => {
        lines.once("line", (line) => resolve(JSON.parse(line) as Answer));
        Promise.all([exited, hungUp]).then(([how]) => {
          resolve(/heap out of memory/.test(stderr) ? "out of memory" : (/^voltige: (.*)/m.exec(stderr)?.[1] ?? how));
        }, reject);
        channel.write(`${JSON.stringify(order)}\n`);
      }),
    async end() {
      child.kill("SIGKILL");
      await exited;
      // A program that the script has started may still hold them open.
      for (const stream of [child.stderr!, channel]) stream.destroy();
    },
  };
}

/** Flies scenarios in another process, one at a time, and replaces that process when it is spent or dead. */
export class StageProcess {
  #running: ReturnType<typeof launch> | undefined;

  async fly(order: Order): Promise<Take> {
    const answer = await (this.#running ??= launch()).ask(order);
    if (typeof answer === "string" || answer.kind !== "flown" || answer.isLast) await this.close();
    if (typeof answer === "string") return takeOfDeath(order, answer);
    if (answer.kind === "flown") return answer.take;
    if (answer.kind === "unloadable") throw invalidArgument(answer.message);
    throw new Error(`Voltige itself failed in scenario ${order.scenario.name}. Please report it.\n${answer.message}`);
  }

  async close(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    await running?.end();
  }
}
