import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "@jest/globals";
import { codesOf, command, failuresOf, rehearse, writeScript } from "./support.js";

async function flyOnce(source, files = {}) {
  return (await rehearse(writeScript(source, files), { scenario: "fair-weather" })).scenarios[0];
}

async function withServer(use) {
  const server = createServer((_, response) => setImmediate(() => response.end("calm"))).listen(0, "127.0.0.1");
  let connections = 0;
  server.on("connection", () => connections++);
  await once(server, "listening");
  try {
    await use(`127.0.0.1:${server.address().port}`, () => connections);
  } finally {
    server.close().closeAllConnections();
  }
}

test.concurrent("the script's timers and clocks are virtual", async () => {
  const { log } = await flyOnce(`import { once } from "node:events";
    import { scheduler, setTimeout as sleep } from "node:timers/promises";
    export default async function () {
      const [date, mark] = [Date.now(), performance.now()];
      const tell = () => console.log(Date.now() - date, performance.now() - mark);
      await new Promise((resolve) => setTimeout(resolve, 10_000)).then(tell);
      await new Promise((resolve) => setInterval(resolve, 10_000)).then(tell);
      await sleep(10_000).then(tell);
      await scheduler.wait(10_000).then(tell);
      await once(AbortSignal.timeout(10_000), "abort").then(tell);
      while (Date.now() - date < 50_100) await new Promise((resolve) => setTimeout(resolve));
      while (Date.now() - date < 50_200) await new Promise((resolve) => setImmediate(resolve));
      console.log(new Date().toISOString().slice(0, 19));
    }`);
  const ticks = [1, 2, 3, 4, 5].map((n) => `${n}0000 ${n}0000`);
  expect(log.map(({ text }) => text)).toEqual([...ticks, "2030-06-21T12:00:50"]);
});

test.concurrent("real input and output work, and take no virtual time", () =>
  withServer(async (address) => {
    const source = `import { execFile } from "node:child_process"; import { scrypt } from "node:crypto";
      import { readFile } from "node:fs/promises"; import { promisify } from "node:util";
      export default async function () {
        const startMs = Date.now();
        const route = await readFile(new URL("route.txt", import.meta.url), "utf8");
        const weather = await (await fetch("http://${address}/")).text();
        const { length } = await promisify(scrypt)("key", "salt", 8);
        const { stdout } = await promisify(execFile)(process.execPath, ["-p", "6 * 7"]);
        const { default: late } = await import("./late.mjs");
        console.log(route, weather, length, stdout.trim(), late, Date.now() - startMs);
      }`;
    const { log } = await flyOnce(source, { "route.txt": "north", "late.mjs": 'export default "late";' });
    expect(log.map(({ text }) => text)).toEqual(["north calm 8 42 late 0"]);
  }),
);

test.concurrent("scenarios share no module, package, global or timer", async () => {
  const counter = "let count = 0; export default () => ++count;";
  const script = writeScript(
    `import own from "./own.mjs"; import modern from "modern"; import old from "old";
    globalThis.flights = (globalThis.flights ?? 0) + 1;
    process.env.FLIGHTS = Number(process.env.FLIGHTS ?? 0) + 1;
    export default async function (drone) {
      const counts = [own(), modern(), old(), flights, process.env.FLIGHTS];
      if (counts.join("") !== "11111") await drone(takeOff());
      setTimeout(() => process.kill(process.pid), 1500);
      await drone(delay("1s"));
    }`,
    {
      "own.mjs": counter,
      "node_modules/modern/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/modern/index.js": counter,
      "node_modules/old/index.js": "let count = 0; module.exports = () => ++count;",
    },
  );
  const report = await rehearse(script, { runs: 0 });
  expect(report.scenarios).toHaveLength(9);
  expect(failuresOf(report)).toEqual([]);
});

test.concurrent("a script that connects by itself reaches nobody, and fails even if it catches the refusal", () =>
  withServer(async (address, connections) => {
    const flight = await flyOnce(`export default () => Drone.connect("${address}").catch(() => {});`);
    expect(codesOf(flight)).toEqual(["own-connection"]);
    expect(connections()).toBe(0);
  }),
);

test.concurrent("nor does it reach a bridge, another kind of vehicle, or the devices of a session", () =>
  withServer(async (address, connections) => {
    const flight = await flyOnce(`export default async function () {
      const { connectBridge, Session } = await import("voltige/fleet");
      const { Flix } = await import("voltige/flix");
      const session = Session.open({ hosts: ["${address}"], dnsSd: false });
      const tries = [session, connectBridge("mqtt://${address}/one"), Flix.connect("${address}", { localPort: 0 })];
      for (const { reason } of await Promise.allSettled(tries)) console.log(reason.code);
    }`);
    expect([codesOf(flight), connections()]).toEqual([["own-connection"], 0]);
    expect(JSON.stringify(flight).match(/unsupported/g)?.length).toBeGreaterThanOrEqual(3);
  }),
);

test.concurrent("an exception in a timer runs the abort action, and a flood of output is cut", async () => {
  const flight = await flyOnce(`export default async function (drone) {
    for (let line = 0; line < 5000; line++) console.log("\\x1b[2J" + "x".repeat(5000));
    setTimeout(() => null.boom, 5000);
    await drone(takeOff().then(delay("1min")));
  }`);
  expect(flight.script).toMatchObject({ ending: "threw", line: expect.stringMatching(/flight.mjs:3$/) });
  expect(flight.drone.outcome).toBe("landed-at-home");
  expect(flight.log).toHaveLength(1001);
  expect(flight.log[0].text).toMatch(/^x{1996}…$/);
});

test.concurrent("a script that spins is stopped, and its line is named", async () => {
  const script = writeScript(`export default async function (drone) {
    await drone(takeOff());
    for (let sum = 0; ; ) sum += Date.now();
  }`);
  const { code, stdout } = await command([script], { VOLTIGE_SPIN_LIMIT_S: "1.5" });
  expect(stdout).toMatch(/^✘ Hangs at .*flight.mjs:3 [^]*Drone: left in the air/);
  expect(code).toBe(1);
});

test.concurrent("a script whose process dies fails", async () => {
  expect(codesOf(await flyOnce('export default () => process.kill(process.pid, "SIGKILL");'))).toEqual(["died"]);
});
