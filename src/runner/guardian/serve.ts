// The guardian's process, around its decisions.
import { createInterface } from "node:readline";
import { systemClock } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { waitAtMost } from "../../base/waiting.js";
import type { Facts } from "./protocol.js";
import type { Means } from "./takeover.js";
import { Voice } from "./voice.js";
import { Watch } from "./watch.js";

const LAST_WORDS_MS = 1000;

/** @param programPid Our parent's at the start. Once that has died we have another, and the number may be reused. */
export async function serveAsGuardian(programPid: number, connect: Means["connect"]): Promise<void> {
  const voice = new Voice();
  const { say } = voice;
  const leave = async () => {
    const exited = voice.flushed().then(() => process.exit(0));
    await waitAtMost(exited, LAST_WORDS_MS, systemClock);
    // `process.exit()` would wait for a write that is stuck.
    process.kill(process.pid, "SIGKILL");
  };
  const endProgram = () => void (process.ppid === programPid && process.kill(programPid, "SIGKILL"));
  const watch = new Watch({ clock: systemClock, say, connect, endProgram });
  process.on("uncaughtException", (thrown) => say(`An error: ${messageOf(thrown)}`));
  createInterface(process.stdin)
    .on("line", (line) => line.endsWith("}") && watch.hear(JSON.parse(line) as Facts))
    .on("close", () => watch.hangUp());
  process.stdin.on("error", () => watch.hangUp());
  await watch.ended.finally(leave);
}
