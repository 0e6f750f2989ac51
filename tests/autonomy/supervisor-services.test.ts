import { once } from "node:events";
import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, expect, test } from "@jest/globals";
import { defineService, MessageCenter, Supervisor } from "voltige/autonomy";
import { ScriptedDrone } from "../support/scripted-drone.js";

const operator = defineService("operator", {
  commands: { climb: { upM: { min: 0, max: 10 } }, say: { text: "string" } },
  events: { progress: { lap: "number" } },
});
const folder = mkdtempSync(join(tmpdir(), "services-"));
afterAll(() => rmSync(folder, { recursive: true }));

const next = (endpoint, name) => new Promise((resolve) => endpoint.on(name, resolve));

async function supervised(transitions) {
  const fake = await ScriptedDrone.connect();
  return { ...fake, supervisor: new Supervisor(fake.drone, { states: { a: {}, b: {}, c: {} }, transitions }) };
}

test("a client hears its server come, become active and go, and its commands reach the table", async () => {
  const path = join(folder, "one");
  const { supervisor } = await supervised([
    { on: operator.connected, from: "a", to: "b" },
    { on: operator.commands.climb, from: "b", to: "c" },
  ]);
  const center = new MessageCenter();
  const client = center.connect(operator, { path });
  const notices = [];
  for (const notice of ["connected", "active", "inactive", "disconnected"])
    client.on(notice, () => notices.push(notice));
  await expect(client.ready("50ms")).rejects.toThrow(/not ready after 50 ms/);
  expect(() => client.send("climb", { upM: 1 })).toThrow(expect.objectContaining({ code: "disconnected" }));

  const connected = next(client, "connected");
  const server = await supervisor.messageCenter.serve(operator, { path });
  await Promise.all([connected, server.ready()]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(() => client.send("climb", { upM: 1 })).toThrow("operator.climb was not sent: the other end is not active.");

  void supervisor.run();
  await client.ready();
  expect(supervisor.state).toBe("b");
  expect(() => client.send("climb", { upM: 11 })).toThrow(/from 0 to 10/);
  expect(() => client.send("say", { text: "x".repeat(70_000) })).toThrow(expect.objectContaining({ code: "limit" }));
  client.send("climb", { upM: 2 });
  expect([await next(server, "climb"), supervisor.state]).toEqual([{ upM: 2 }, "c"]);

  const ends = Promise.all([next(client, "progress"), next(client, "disconnected")]);
  server.send("progress", { lap: 3 });
  await supervisor.stop();
  expect((await ends)[0]).toEqual({ lap: 3 });
  expect([notices, existsSync(path)]).toEqual([["connected", "active", "inactive", "disconnected"], false]);
  await center.close();
});

test("a program of another kind can speak the lines, and is told of its mistakes", async () => {
  const { supervisor, warnings } = await supervised([{ on: operator.commands.climb, from: "a", to: "b" }]);
  const server = await supervisor.messageCenter.serve(operator, { port: 0 });
  void supervisor.run();
  const greeting = '\uFEFF{"version":1,"service":"operator"}\r\n\r\n';
  async function answersTo(text) {
    const socket = connect(server.address.port, "127.0.0.1");
    socket.end(text);
    const lines = [];
    for await (const line of createInterface(socket)) lines.push(JSON.parse(line));
    return lines;
  }

  expect(
    await answersTo(`${greeting}{"name":"climb","args":{"upM":"2"}}\n{"name":"progress","args":{"lap":1}}\n`),
  ).toEqual([
    { version: 1, service: "operator", active: true },
    { error: 'operator.climb.upM must be a number from 0 to 10; got "2".' },
    { error: expect.stringContaining('must be one of "climb", "say"') },
  ]);
  const climb = '{"name":"climb","args":{"upM":2}}\n';
  for (const start of [
    "",
    '{"version":1,"service":"other"}\n',
    `${greeting}hello\n`,
    `${greeting}${"x".repeat(70_000)}\n`,
  ]) {
    await answersTo(start + climb);
  }
  expect(supervisor.state).toBe("a");
  expect(warnings.slice(2)).toEqual(
    [/must greet/, /service: "other"/, /not a JSON object/, /longer than 65536/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  await answersTo(greeting + climb);
  expect(supervisor.state).toBe("b");
  await supervisor.stop();
});

test("a server takes the place of a dead one's socket, and of nothing else", async () => {
  const [live, dead, file] = ["live", "dead", "file"].map((name) => join(folder, name));
  const other = createServer((socket) => socket.destroy());
  await once(other.listen(live), "listening");
  linkSync(live, dead);
  writeFileSync(file, "mine");
  const center = new MessageCenter();
  for (const path of [live, file])
    await expect(center.serve(operator, { path })).rejects.toThrow(/something else is there/);
  expect(readFileSync(file, "utf8")).toBe("mine");
  await once(other.close(), "close");

  expect((await center.serve(operator, { path: dead })).address).toEqual({ path: dead });
  await expect(center.serve(operator, { port: 0 })).rejects.toThrow(/has a service "operator" already/);
  await expect(center.serve(operator, {})).rejects.toThrow("either a path or a port");
  await expect(center.serve(operator, { path: join(folder, "x".repeat(200)) })).rejects.toThrow("1 to 103 bytes");
  await center.close();
});
