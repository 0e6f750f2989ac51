// How closely guidance flies a circle in wind. It runs in virtual time, so the figures are the same on any machine.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./harness/children.js";
import { virtualClient } from "./harness/virtual.js";

// The bundle lies outside the project, and an ANAFI Ai makes it load protobufjs.
const env = { ...process.env, NODE_PATH: join(ROOT, "node_modules") };
const voltigeNode = (_, ...args) => spawnSync(process.execPath, args, { env, stdio: "inherit" });
const run = await virtualClient({ voltigeNode }, "circle");
process.exitCode = run({}).status ?? 1;
