import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { FREE_PORTS, startSimProcess } from "../sim/sim-process.js";
import { describeWith, projectRoot } from "../support/shared.js";

const python = process.env.TEST_PYTHON;

async function useCameraWithOlympe(model) {
  // Olympe asks for media over HTTP, which the simulator does not serve. Left alone, it would ask port 80.
  const http = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
  await once(http, "listening");
  const home = await mkdtemp(join(tmpdir(), "voltige-olympe-"));
  const sim = await startSimProcess("--json", "--model", model, "--speed", "5", ...FREE_PORTS);
  try {
    if (sim.line === undefined) throw new Error((await sim.ended).stderr);
    const ports = [JSON.parse(sim.line).discoveryPort, http.address().port].map(String);
    const { stdout } = await promisify(execFile)(
      python,
      [join(projectRoot, "tests/olympe/camera.py"), model, ...ports],
      {
        env: { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_RUNTIME_DIR: home },
        timeout: 55_000,
        killSignal: "SIGKILL",
      },
    );
    return JSON.parse(stdout.trim().split("\n").at(-1));
  } finally {
    http.close().closeAllConnections();
    await Promise.all([sim.stop(), rm(home, { recursive: true })]);
  }
}

describeWith("TEST_PYTHON, a Python with parrot-olympe", python !== undefined, "Parrot's Olympe", () => {
  test.concurrent.each([
    ["anafi", "fps_30"],
    ["anafi-ai", "30"],
  ])("records, takes a photo and zooms with the simulated %s", async (model, framerate) => {
    const seen = await useCameraWithOlympe(model);
    expect(seen).toEqual({ video: "10000001", conflictSucceeded: false, framerate, photo: "10000002" });
  });
});
