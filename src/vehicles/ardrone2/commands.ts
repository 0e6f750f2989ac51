import type { Clock } from "../../base/clock.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkInteger, checkRange } from "../../base/options.js";
import { sleep } from "../../base/waiting.js";
import type { Order, Procedure } from "../order.js";
import { floatBits } from "./at.js";
import { checkSetting, type Configuration, isSameValue, type WriteOptions } from "./configuration.js";
import type { ArDroneLink } from "./link.js";
import { Animate, ANIMATIONS, CalibrateMagnetometer, CAMERAS, ClearEmergency } from "./messages.js";
import { Emergency, FlatTrim, Land, LED_PATTERNS, Leds } from "./messages.js";
import { SetCamera, SetConfig, SetResolution, TakeOff } from "./messages.js";
import type { Reference } from "./reference.js";
import { flyingStateOf, takesSticks, troublesIn } from "./telemetry.js";

export interface Parts {
  readonly link: ArDroneLink;
  readonly reference: Reference;
  readonly configuration: Configuration;
  readonly clock: Clock;
  letGo(): void;
}

const H264_CODECS = { "360p": "129", "720p": "131" };
const FIRST_FLIP = ANIMATIONS.indexOf("flipAhead");
/** A flip's own figure is 15, and no time. */
const FLIP_MS = 1500;
/** The drone does not confirm a trim, and trimming again does no harm. */
const TRIM_COPIES = 3;

/** As Parrot's SDK has them. */
function durationOf(animation: number): number {
  if (animation >= FIRST_FLIP) return 15;
  return animation < ANIMATIONS.indexOf("turnAround") ? 1000 : ANIMATIONS[animation] === "yawShake" ? 2000 : 5000;
}

/** How an AR.Drone's commands are carried out. */
export function proceduresFor(parts: Parts): Map<string, Procedure> {
  const { link, reference, configuration, clock } = parts;
  const state = () => flyingStateOf(link.latest);
  const refuseUnless = (isAllowed: boolean, order: Order, needed: string) => {
    if (!isAllowed) order.refuse(`the drone must be ${needed}, and is ${formatValue(state())}`);
    return isAllowed;
  };

  const refuseUnlessUp = (order: Order) => {
    if (takesSticks(state()) && reference.isLanding) order.refuse("the drone has been told to land");
    return refuseUnless(takesSticks(state()), order, "in the air") && !reference.isLanding;
  };

  async function write(order: Order, name: string, value: string, options: WriteOptions = {}): Promise<boolean> {
    const mayTry = () => !order.isOver && (options.mayTry?.() ?? true) && (order.noteSent(), true);
    const isTaken = await configuration.write(name, value, order.signal, { ...options, mayTry });
    if (!isTaken && !order.isOver) order.giveUp();
    return isTaken;
  }

  async function set(order: Order, [name, value]: [string, string]): Promise<void> {
    if (!(await write(order, name, value))) return;
    const stored = (await configuration.read(order.signal))[name];
    if (stored === undefined) order.refuse(`the drone has no setting ${name}. getConfig() lists those that it has`);
    else if (!isSameValue(value, stored)) order.refuse(`${name} is ${formatValue(stored)} after the write`);
    else order.acknowledge();
  }

  function fly(goal: Parameters<Reference["pursue"]>[0], name: string): Procedure {
    return (order) => {
      order.diagnose = () => troublesIn(link.latest);
      if (goal === "fly" && state() === "emergency")
        return order.refuse(["the drone is in an emergency. ClearEmergency() ends it.", ...order.diagnose()].join(" "));
      if (goal === "clear" && !reference.mayBeInEmergency) return order.acknowledge();
      // Sticks that are still held would carry the drone off as soon as it is up, or while it comes down.
      if (goal !== "fly" || !takesSticks(state())) parts.letGo();
      reference.pursue(goal, order, name);
    };
  }

  async function animate(order: Order): Promise<void> {
    if (!refuseUnlessUp(order)) return;
    const index = ANIMATIONS.findIndex((name) => name === order.args.animation);
    parts.letGo();
    // A landing can begin while it waits for its turn.
    const options = { maxTries: 1, mayTry: () => refuseUnlessUp(order) };
    if (!(await write(order, "control:flight_anim", `${index},${durationOf(index)}`, options))) return;
    await sleep(index >= FIRST_FLIP ? FLIP_MS : durationOf(index), clock, order.signal);
    if (takesSticks(state())) order.acknowledge();
    else order.interrupt(`the drone is ${formatValue(state())}`);
  }

  async function playLeds(order: Order): Promise<void> {
    const { pattern, frequencyHz, durationS } = order.args;
    const frequency = floatBits(checkRange("Leds: frequencyHz", frequencyHz, 0, 100));
    const value = [
      LED_PATTERNS.findIndex((name) => name === pattern),
      frequency,
      checkInteger("Leds: durationS", durationS, 0, 86_400),
    ];
    if (await write(order, "leds:leds_anim", value.join(","))) order.acknowledge();
  }

  function trim(order: Order): void {
    if (!refuseUnless(reference.isOnGround, order, "on the ground")) return;
    for (let copies = 0; copies < TRIM_COPIES; copies++) link.send(["FTRIM"]);
    order.acknowledge();
  }

  function calibrate(order: Order): void {
    if (!refuseUnlessUp(order)) return;
    link.send(["CALIB", 0]);
    order.acknowledge();
  }

  function setConfig(order: Order): Promise<void> | void {
    const setting = checkSetting(order.args.name, order.args.value);
    if (/^control:flight_anim$/i.test(setting[0])) return order.refuse("that key flies a figure. Use Animate()");
    if (/^(custom:|general:navdata_)/i.test(setting[0])) return order.refuse("connect() sets that key, by its options");
    return set(order, setting);
  }

  return new Map<string, Procedure>([
    [TakeOff.name, fly("fly", "TakeOff")],
    [Land.name, fly("land", "Land")],
    [Emergency.name, fly("emergency", "Emergency")],
    [ClearEmergency.name, fly("clear", "ClearEmergency")],
    [FlatTrim.name, trim],
    [CalibrateMagnetometer.name, calibrate],
    [Animate.name, animate],
    [Leds.name, playLeds],
    [SetConfig.name, setConfig],
    [
      SetCamera.name,
      (order) => set(order, ["video:video_channel", `${CAMERAS.findIndex((name) => name === order.args.camera)}`]),
    ],
    [
      SetResolution.name,
      (order) =>
        set(order, [
          "video:video_codec",
          H264_CODECS[checkChoice("SetResolution", order.args.resolution, ["360p", "720p"])],
        ]),
    ],
  ]);
}
