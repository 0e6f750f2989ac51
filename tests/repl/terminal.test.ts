import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { afterEach, expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { folderWith } from "../support/cli.js";
import { describeWith, projectRoot } from "../support/shared.js";

const POLL_MS = 20;
const PATIENCE_MS = 30_000;

const cleanUps: (() => unknown)[] = [];
let serverCount = 0;

async function until(isMet: () => boolean, describe: () => string) {
  for (const endMs = Date.now() + PATIENCE_MS; !isMet(); await pause(POLL_MS)) {
    if (Date.now() > endMs) throw new Error(describe());
  }
}

/** The built REPL in a terminal of its own, connected to a simulator that the test can look into. */
async function openTerminal(dataFolder: string, environment = "NO_COLOR=") {
  const sim = await Simulator.start({ speed: 20 });
  const received: string[] = [];
  sim.observe(({ kind, command }) => kind === "received" && received.push(command.name.split(".").at(-1)!));
  const server = ["-u", "-f", "/dev/null", "-L", `voltige-test-${process.pid}-${serverCount++}`];
  const tmux = (...args: string[]) => execFileSync("tmux", [...server, ...args], { encoding: "utf8" });
  const close = () => spawnSync("tmux", [...server, "kill-server"]);
  cleanUps.push(close, () => sim.stop());
  const repl = [process.execPath, join(projectRoot, "dist/cli.cjs"), "repl", "--host", sim.address];
  const shell = ["sh", "-c", '"$@"; echo "exit code $?"; read line', "sh"];
  tmux(
    "new-session",
    "-d",
    "-x",
    "100",
    "-y",
    "80",
    "env",
    `XDG_DATA_HOME=${dataFolder}`,
    environment,
    ...shell,
    ...repl,
  );

  const screen = (...flags: string[]) => tmux("capture-pane", "-p", "-J", ...flags).trimEnd();
  const shows = (pattern: RegExp) =>
    until(
      () => pattern.test(screen()),
      () => `Never showed ${pattern}:\n${screen()}`,
    );
  const reaches = (state: string) =>
    until(
      () => sim.state.flyingState === state,
      () => `Never ${state}:\n${screen()}`,
    );
  await shows(/landed \d+%>$/);
  return { sim, received, screen, shows, reaches, close, type: (keys: string) => tmux("send-keys", "-l", keys) };
}

describeWith("tmux", spawnSync("tmux", ["-V"]).status === 0, "in a real terminal", () => {
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  });

  test("Tab completes, Ctrl-C stops a move and keeps the prompt, and Ctrl-D lands", async () => {
    const { sim, received, screen, shows, reaches, type } = await openTerminal(folderWith({}));
    const completions = [
      ["await drone(FlyingStateCh", /\(FlyingStateChanged$/],
      ["({ s", /\(\{ state:$/],
      ['"lande', /state: "landed"$/],
    ] as const;
    for (const [keys, completed] of completions) {
      type(`${keys}\t`);
      await shows(completed);
    }
    type(" }))\r");
    await shows(/\{ state: 'landed' \}\nlanded \d+%>$/);
    expect(screen("-e")).toContain("\x1b[32m'landed'");

    // What happens in the background is written above the line that is being typed.
    type("drone(takeOff())\rawait drone(move(");
    await shows(/✔ takeOff.*\nhovering \d+%> await drone\(move\($/);
    type("{ upM: 0.5 }))\rawait drone(move({ forwardM: 2000 }))\rawait drone(land())\r");
    await shows(/✔ move\(upM: 0.5\).*… move\(forwardM: 2000\)$/s);
    await reaches("flying");
    type("\x03");
    await shows(/Cancelled move\(forwardM: 2000\).\nNot run: 1 line typed ahead.\nhovering \d+%>$/);
    expect(received.slice(-4)).toEqual(["TakeOff", "moveBy", "moveBy", "moveBy"]);

    // A line that wraps leaves nothing behind when it is cleared.
    type("wrap".repeat(40));
    await shows(/(wrap){40}$/);
    type("\x03");
    await shows(/typed ahead.\nhovering \d+%>$/);

    type("half a line\x03\x03\x03[1,\r2]\r");
    await shows(/To leave, press Ctrl-D.*\[ 1, 2 \]\nhovering \d+%>$/s);
    type("\x04");
    await shows(/Abort action.*on the ground.\nexit code 0/s);
    expect(sim.state.flyingState).toBe("landed");
  });

  test("history outlives a session, and closing the terminal in flight lands", async () => {
    const folder = folderWith({ "voltige/repl-history-v1.txt": "\ufeffawait drone(takeOff())\r\n\r\n6 * 7\r\n" });
    const { shows, reaches, type, close } = await openTerminal(folder);
    type("\x1b[A\x1b[A\r");
    await shows(/✔ takeOff.*\nhovering \d+%>$/);
    close();
    await reaches("landed");
    expect(readFileSync(join(folder, "voltige/repl-history-v1.txt"), "utf8")).toMatch(
      /7\r\nawait drone\(takeOff\(\)\)\n$/,
    );
  });

  test("history that cannot be written is harmless, NO_COLOR is honoured, and .exit lands", async () => {
    const { sim, screen, shows, type } = await openTerminal(join(folderWith({ file: "" }), "file"), "NO_COLOR=1");
    type("await drone(takeOff())\rsetTimeout(() => nothing()) && 6 * 7\r");
    await shows(/history will not be kept.*\n42\n.*nothing is not defined\nhovering/s);
    type(".exit\r");
    await shows(/Abort action: landing.*exit code 0/s);
    expect(screen("-e")).not.toContain("\x1b[");
    expect(sim.state.flyingState).toBe("landed");
  });
});
