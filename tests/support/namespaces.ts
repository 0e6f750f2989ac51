// Networks of a test's own, where it may multicast and use a drone's real address. Nothing joins them to this machine's.
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { afterAll } from "@jest/globals";
import { describeWith, projectRoot } from "./shared.js";

const ip = (...args: string[]) => execFileSync("ip", args, { stdio: "pipe" });
const uniqueName = () => `voltige-${process.pid}-${randomBytes(4).toString("hex")}`;

function canMakeNamespaces() {
  const name = uniqueName();
  return spawnSync("ip", ["netns", "add", name]).status === 0 && spawnSync("ip", ["netns", "del", name]).status === 0;
}

export const describeWithNamespaces = (name: string, body: () => void) =>
  describeWith("network namespaces (iproute2, as root)", canMakeNamespaces(), name, body);

const namespaces = new Set<Namespace>();
afterAll(() => Promise.all([...namespaces].map((namespace) => namespace.remove())));

/** It has only loopback until it is joined to another. It is removed, with its processes, after the file's tests. */
export class Namespace {
  readonly name = uniqueName();
  readonly #children = new Map<ChildProcess, Promise<unknown>>();
  #interfaces = 0;

  constructor() {
    ip("netns", "add", this.name);
    namespaces.add(this);
    this.ip("link", "set", "lo", "up");
  }

  /** Runs `ip` on this namespace, as in `ip("link", "set", "veth0", "down")`. */
  ip(...args: string[]) {
    ip("-n", this.name, ...args);
  }

  /** Lays a cable to `other`. Addresses are as "192.168.42.2/24". Returns the names of the two interfaces. */
  join(ownAddress: string, other: Namespace, otherAddress: string) {
    const [own, others] = [`veth${this.#interfaces++}`, `veth${other.#interfaces++}`];
    this.ip("link", "add", own, "type", "veth", "peer", "name", others, "netns", other.name);
    this.ip("address", "add", ownAddress, "dev", own);
    other.ip("address", "add", otherAddress, "dev", others);
    this.ip("link", "set", own, "up");
    other.ip("link", "set", others, "up");
    return [own, others];
  }

  /** Starts a program in here. The result is like that of `voltige()` in cli.ts, and `child` is the program itself. */
  spawn(program: string, args: string[], { cwd = projectRoot, env = {} } = {}) {
    const child = spawn("ip", ["netns", "exec", this.name, program, ...args], { cwd, env: { ...process.env, ...env } });
    const output = { stdout: "", stderr: "" };
    const waiters = new Set<() => void>();
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
        for (const check of waiters) check();
      });
    }
    const ended = once(child, "close").then(([code]) => ({ code, ...output }));
    this.#children.set(child, ended);

    /** Resolves with the match, once either stream has printed it. */
    const printed = (pattern: RegExp) =>
      new Promise<RegExpExecArray>((resolve, reject) => {
        const check = () => {
          const match = pattern.exec(output.stdout + output.stderr);
          if (match && waiters.delete(check)) resolve(match);
        };
        waiters.add(check);
        check();
        void ended.then(() => reject(new Error(`Never printed ${pattern}:\n${output.stdout}${output.stderr}`)));
      });
    return Object.assign(ended, { child, output, printed });
  }

  /** Starts the built command in here. */
  voltige(args: string[], options = {}) {
    return this.spawn(process.execPath, [join(projectRoot, "dist/cli.cjs"), ...args], options);
  }

  async remove() {
    if (!namespaces.delete(this)) return;
    for (const child of this.#children.keys()) child.kill("SIGKILL");
    ip("netns", "del", this.name);
    await Promise.allSettled(this.#children.values());
  }
}
