// The process in which a rehearsed script runs. Its channel is synchronous: an open stream would hold virtual time
// still, and the last answer of a script that spins has to leave without the event loop.
import { readSync, writeSync } from "node:fs";
import { type Answer, CHANNEL_FD, type Order } from "../protocol.js";
import { Stage } from "./stage.js";

const NEWLINE = 0x0a;
const kill = process.kill.bind(process);

/** Unlike an exit, this runs none of the script's handlers and waits for nothing. */
function vanish(): never {
  for (;;) kill(process.pid, "SIGKILL");
}

function nextOrder(): Order {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== NEWLINE) {
    const chunk = Buffer.allocUnsafe(4096);
    const length = readSync(CHANNEL_FD, chunk);
    if (length === 0) vanish();
    chunks.push(chunk.subarray(0, length));
  }
  return JSON.parse(Buffer.concat(chunks).toString()) as Order;
}

function answer(answer: Answer): void {
  const bytes = Buffer.from(`${JSON.stringify(answer)}\n`);
  try {
    for (let sent = 0; sent < bytes.length;) sent += writeSync(CHANNEL_FD, bytes, sent);
  } catch {
    vanish();
  }
  if (answer.kind !== "flown" || answer.isLast) vanish();
}

new Stage({ nextOrder, answer });
