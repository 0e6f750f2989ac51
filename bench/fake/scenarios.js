// What the fake drone does in each job. A scenario is set up before its client starts, and resolves to what the drone
// saw. `ready` resolves once the client has connected and listens.
import { setTimeout as sleep } from "node:timers/promises";
import { Beat } from "./beat.js";
import { pack } from "./link.js";
import * as messages from "./messages.js";

const { COMMAND, FLYING_STATE } = messages;

/** Sends altitudes 1, 2, 3…, and times the stick command that carries each one back. */
export async function reaction([{ link, handlers }], { count, unpaced = 0 }, ready) {
  await ready;
  const delaysMs = [];
  for (let number = 1; number <= count; number++) {
    // 10 to 25 ms, spread evenly by the golden ratio, so that no client's own timer can fall into step.
    if (number > unpaced) await sleep(10 + 15 * ((number * 0.618) % 1));
    let sentMs;
    const answered = new Promise((resolve) => {
      handlers.set(
        COMMAND.pcmd,
        (command, arrivedMs) => messages.stampOfPcmd(command) === number && resolve(arrivedMs),
      );
    });
    // A client that was not waiting yet has missed the event. Only the sending that it answers is timed.
    const send = () => (sentMs = link.sendWithoutAck(pack(messages.altitude(number))));
    const resending = setInterval(send, 500).unref();
    send();
    delaysMs.push((await answered) - sentMs);
    clearInterval(resending);
  }
  return { delaysMs };
}

/** Sends attitudes whose roll counts from 1, one to a datagram, in bursts that a default socket buffer holds. */
export async function events([{ link }], { count, burst }, ready) {
  await ready;
  const packed = pack(messages.attitude(0, 0.25, 0.5));
  const ROLL_OFFSET = 5;
  let pong;
  for (let number = 1; number <= count; number++) {
    const endsBurst = number % burst === 0;
    if (endsBurst) {
      // The pong says that the client has read the burst, and asks nothing of the script.
      pong = new Promise((resolve) => (link.onPong = resolve));
      link.ping();
    }
    packed.writeFloatLE(number, ROLL_OFFSET);
    link.sendWithoutAck(packed);
    if (endsBurst) await pong;
  }
  return {};
}

/** Echoes each setting, and ends when `count` echoes have been acknowledged. */
export function settings([{ link, handlers }], { count }) {
  let changed = 0;
  return new Promise((resolve) => {
    link.onEventAcknowledged = () => changed >= count && resolve({ changed });
    handlers.set(COMMAND.maxTilt, (command) => {
      changed++;
      link.sendWithAck(messages.maxTiltChanged(command.readFloatLE(4)));
    });
  });
}

/** Tells when the take-off came, on the monotonic clock that all processes share. */
export function takeOff([{ link, handlers }]) {
  return new Promise((resolve) => {
    handlers.set(COMMAND.takeOff, () => {
      resolve({ arrivedMs: Number(process.hrtime.bigint()) / 1e6 });
      link.sendWithAck(messages.flyingState(FLYING_STATE.motorRamping), messages.flyingState(FLYING_STATE.takingOff));
    });
  });
}

const TELEMETRY_PERIOD_MS = 200;
const STICK_PERIOD_MS = 25;

/** The drones take turns, as those that were not switched on together do. */
async function sendTelemetry(devices, rounds) {
  const { position, speed, altitude, attitude } = messages;
  const telemetry = pack(position(48.8, 2.3, 40), speed(1, 0, 0), altitude(10), attitude(0, 0.25, 0.5));
  const startMs = performance.now();
  for (let turn = 0; turn < rounds * devices.length; turn++) {
    const waitMs = startMs + (turn * TELEMETRY_PERIOD_MS) / devices.length - performance.now();
    if (waitMs > 0) await sleep(Math.ceil(waitMs));
    devices[turn % devices.length].link.sendWithoutAck(telemetry);
  }
}

/** Sends `rounds` of telemetry to every drone, and times their stick frames after the warm-up. */
export async function fleet(devices, { rounds, warmUpRounds, pitch }, ready) {
  const latenessesMs = [];
  const steered = new Set();
  let isTiming = false;
  const beats = devices.map((device) => {
    const beat = new Beat(STICK_PERIOD_MS, (latenessMs) => isTiming && latenessesMs.push(latenessMs));
    device.handlers.set(COMMAND.pcmd, (command, arrivedMs) => {
      if (messages.pitchOfPcmd(command) !== pitch) return;
      beat.arrived(arrivedMs);
      if (isTiming) steered.add(device);
    });
    return beat;
  });
  await ready;
  setTimeout(() => (isTiming = true), warmUpRounds * TELEMETRY_PERIOD_MS);
  // The last round lets the clients stop, so it is not timed.
  await sendTelemetry(devices, rounds - 1);
  for (const beat of beats) beat.recordMissed(performance.now());
  isTiming = false;
  await sendTelemetry(devices, 1);
  return { latenessesMs, steered: steered.size };
}
