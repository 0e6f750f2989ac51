import type { Clocks } from "../../craft/connection.js";
import type { Way } from "../../craft/escort.js";
import type { Doubt, Rescue, Say } from "../../craft/rescue.js";
import { type StickPosition, Sticks } from "../../craft/sticks.js";
import { formatDuration } from "../../base/duration.js";
import { invalidArgument, messageOf } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys } from "../../base/options.js";
import { sleep } from "../../base/waiting.js";
import { parseAddress } from "../../link/address.js";
import { messageTopic } from "../../record/format.js";
import { toBase64 } from "../../record/json.js";
import type { Network } from "../network.js";
import type { Procedure } from "../order.js";
import { checkVehicleOptions, VehicleConnection, type VehicleOptions } from "../vehicle-connection.js";
import { formatAt, pcmd, STANDARD_PORT } from "./at.js";
import { proceduresFor } from "./commands.js";
import { type ArDroneConfigIds, Configuration } from "./configuration.js";
import { dialect } from "./dialect.js";
import { ArDroneLink, SILENCE_MS } from "./link.js";
import { type ArDroneFlyingState, Battery, FlyingState, Land } from "./messages.js";
import type { Navdata } from "./navdata/parse.js";
import { Reference } from "./reference.js";
import { flyingStateOf, Telemetry } from "./telemetry.js";
import { unstoppedNote } from "../../craft/authority.js";

export interface ArDrone2Options extends VehicleOptions {
  /** `demo`, the default, is the flight's state and GPS 15 times a second. `full` is every option, 200 times. */
  readonly navdata?: "demo" | "full";
  /** The ids under which the drone keeps this program's settings. By default they are Voltige's own. */
  readonly ids?: Partial<ArDroneConfigIds>;
}

const OWN_IDS: ArDroneConfigIds = { session: "701719e5", profile: "701719e6", application: "701719e7" };
/** The bits of the tags `demo`, `visionDetect`, `wifi` and `gps`. */
const DEMO_OPTIONS = (1 << 0) | (1 << 16) | (1 << 26) | (1 << 27);
const NEUTRAL: StickPosition = { roll: 0, pitch: 0, yaw: 0, gaz: 0 };
/** The beat repeats the sticks, but not ones that `Sticks` has stopped giving. */
const STICKS_STALE_MS = 100;
/** For this long, a drone that shows its flight's state may leave the first setting unanswered. */
const SET_UP_MS = 1500;
const FAREWELL_MS = 100;
const BRAKING_MS = 10_000;
const MAX_LANDING_TRIES = 4;
const STICKS_TOPIC = messageTopic("sent", "ardrone2.Sticks");

function checkIds(given: Partial<ArDroneConfigIds> = {}): ArDroneConfigIds {
  checkKeys("connect(): ids", given, Object.keys(OWN_IDS));
  const { session = OWN_IDS.session, profile = OWN_IDS.profile, application = OWN_IDS.application } = given;
  const wrong = [session, profile, application].find((id) => typeof id !== "string" || !/^[\da-f]{8}$/.test(id));
  if (wrong === undefined) return { session, profile, application };
  throw invalidArgument(`connect(): each of ids is eight lower-case hex digits; got ${formatValue(wrong)}.`);
}

export class ArDroneConnection extends VehicleConnection {
  readonly protocol = "ardrone2";
  override readonly dialect = dialect;
  readonly info: { readonly model: string; readonly address: string };
  readonly way: Way;
  readonly link: ArDroneLink;
  readonly reference: Reference;
  readonly configuration: Configuration;
  readonly sticks: Sticks;
  readonly #telemetry = new Telemetry(this);
  readonly #procedures: Map<string, Procedure>;
  readonly #timeoutMs: number;
  readonly #setUp: readonly (readonly [name: string, value: string])[];
  #held = { position: NEUTRAL, atMs: -Infinity };
  #onSticksTaken: (() => void) | undefined;
  /** Stays once it has succeeded, until the link is lost. */
  #loading: AbortController | undefined;
  #loadingProblem: string | undefined;
  /** When the flight's state first came, on this link. */
  #stateSinceMs: number | undefined;
  readonly #mayGoWithoutSetUp: boolean;

  constructor(address: string, options: ArDrone2Options, network: Network, clocks: Clocks) {
    const timeoutMs = checkVehicleOptions(options, ["navdata", "ids"]);
    super(options, clocks);
    this.#timeoutMs = timeoutMs;
    const { host, port = STANDARD_PORT } = parseAddress(address);
    if (port < 3 || port > 0xffff - 3) throw invalidArgument(`${address} leaves no room for the drone's other ports.`);
    const ids = checkIds(options.ids);
    const isDemo = checkChoice("connect(): navdata", options.navdata ?? "demo", ["demo", "full"]) === "demo";
    this.#mayGoWithoutSetUp = options.ids === undefined && isDemo;
    this.#setUp = [
      ["custom:session_id", ids.session],
      ["custom:application_id", ids.application],
      ["custom:profile_id", ids.profile],
      ["general:navdata_demo", isDemo ? "TRUE" : "FALSE"],
      ...(isDemo ? [["general:navdata_options", `${DEMO_OPTIONS}`] as const] : []),
    ];
    this.info = { model: "AR.Drone 2.0", address: address.trim() };
    const again = { localAddress: options.localAddress, ids: options.ids, navdata: options.navdata };
    this.way = { protocol: this.protocol, address: this.info.address, options: again };
    this.link = new ArDroneLink({
      ...{ network: this.gated(network), clock: clocks.link, host, port, localAddress: options.localAddress },
      beat: () => [...this.reference.commands(), pcmd(this.#position)],
      received: (navdata) => this.#receive(navdata),
      fellSilent: () => this.#lose(`no navdata came for ${formatDuration(SILENCE_MS)}`),
    });
    this.reference = new Reference(this.link, clocks.link, () => this.#telemetry.repeatState());
    this.configuration = new Configuration(this.link, clocks.link, ids);
    this.sticks = new Sticks(clocks.flight, (position) => this.#sendSticks(position));
    const { link, reference, configuration } = this;
    this.#procedures = proceduresFor({
      link,
      reference,
      configuration,
      clock: clocks.flight,
      letGo: () => this.letGo(),
    });
  }

  get flyingState(): ArDroneFlyingState | undefined {
    return flyingStateOf(this.link.latest);
  }

  get rescue(): Rescue {
    const percent = this.latest(Battery)?.percent;
    const isUp = () => !this.isConnected || !this.reference.isOnGround;
    return {
      isOnGround: !isUp(),
      status: `${this.flyingState ?? "connected"}${percent === undefined ? "" : ` ${percent}%`}`,
      statusEvents: [FlyingState.name, Battery.name],
      abort: (mode, say, signal) =>
        mode === "hover" && isUp()
          ? this.#hover("The drone is left in the air, as --on-abort hover asks.", say, signal)
          : this.#land(say, signal),
      leave: async (say, signal) =>
        isUp()
          ? this.#hover("The script has ended without a landing: the drone is left hovering.", say, signal)
          : undefined,
    };
  }

  async open(signal: AbortSignal | undefined): Promise<void> {
    await this.link.open().catch((problem: unknown) => {
      throw this.unreachable("its name or a local port cannot be had", problem);
    });
    await this.connectWithin(this.#timeoutMs, signal, () => {
      const within = `within ${formatDuration(this.#timeoutMs)}`;
      if (!this.link.latest) return `No AR.Drone at ${this.info.address} sent navdata ${within}. Join its Wi-Fi first.`;
      const problem = this.#loadingProblem ?? "Another client may be connected";
      return `The AR.Drone at ${this.info.address} is heard, but was not configured ${within}. ${problem}.`;
    });
  }

  /** One holder has the sticks at a time. Returns the function that centres them, if they are still the caller's. */
  takeSticks(onTaken?: () => void): () => void {
    const earlier = this.#onSticksTaken;
    this.#onSticksTaken = onTaken;
    earlier?.();
    return () => {
      if (this.#onSticksTaken !== onTaken) return;
      this.#onSticksTaken = undefined;
      this.sticks.centre();
    };
  }

  letGo(): void {
    this.takeSticks()();
  }

  protected procedureFor(commandName: string): Procedure | undefined {
    return this.#procedures.get(commandName);
  }

  /** A drone keeps the last sticks for the 2 s that it takes to miss its client, so neutral ones get a few beats. */
  protected async leaveSafely(): Promise<void> {
    this.#loading?.abort();
    if (this.link.latest && !this.reference.isOnGround) await sleep(FAREWELL_MS, this.linkClock);
  }

  protected closeLink(): Promise<void> {
    this.sticks.halt();
    return this.link.close();
  }

  get #position(): StickPosition {
    return this.linkClock.now() - this.#held.atMs < STICKS_STALE_MS ? this.#held.position : NEUTRAL;
  }

  #sendSticks(position: StickPosition): void {
    const hasChanged = position !== this.#held.position;
    this.#held = { position, atMs: this.linkClock.now() };
    if (!hasChanged) return;
    this.link.send(pcmd(position));
    this.recorder?.note(STICKS_TOPIC, { args: position, bytes: toBase64(Buffer.from(formatAt(pcmd(position), 0))) });
  }

  #receive(navdata: Navdata): void {
    if (!this.isAlive) return;
    if (navdata.flags.bootstrap && this.isConnected) this.#lose("the drone has restarted its link");
    if (!this.#loading) this.#load((this.#loading = new AbortController()));
    this.reference.observe();
    this.#telemetry.publish(navdata);
    if (!this.isConnected && navdata.demo && !navdata.flags.bootstrap) this.#connectIfIgnored();
    const { listeners, mailbox } = this.engine;
    if (this.isConnected && listeners.has("navdata")) mailbox.post(() => listeners.emit("navdata", navdata));
  }

  /** A drone that takes no setting must still be watched, and landed. */
  #connectIfIgnored(): void {
    const waitedMs = this.linkClock.now() - (this.#stateSinceMs ??= this.linkClock.now());
    if (waitedMs < SET_UP_MS || this.link.isObeyed || !this.#mayGoWithoutSetUp) return;
    this.engine.logger.warn?.("The drone has acknowledged no setting, so it may not hear us, or obey another client.");
    this.noteConnected();
  }

  #load(loading: AbortController): void {
    const { signal } = loading;
    const load = async () => {
      for (const [name, value] of this.#setUp) {
        if (!(await this.configuration.write(name, value, signal))) throw new Error(`It did not acknowledge ${name}`);
      }
      const isLoaded = ({ demo, flags }: Navdata) => demo !== undefined && !flags.bootstrap;
      if (!(await this.link.navdata.next(isLoaded, SILENCE_MS, signal))) throw new Error("It sends no flight state");
      this.noteConnected();
    };
    load().catch((problem) => {
      if (!signal.aborted) [this.#loading, this.#loadingProblem] = [undefined, messageOf(problem)];
    });
  }

  #lose(reason: string): void {
    this.#loading?.abort();
    this.#loading = this.#stateSinceMs = undefined;
    this.sticks.halt();
    this.#held = { position: NEUTRAL, atMs: -Infinity };
    this.reference.forget();
    this.#telemetry.forget();
    this.noteLost(reason);
  }

  /** Says `whenStill` once the drone is heard to hover. It brakes by itself when the sticks are centred. */
  async #hover(whenStill: string, say: Say, signal: AbortSignal | undefined): Promise<Doubt> {
    const isStill = (navdata: Navdata) => flyingStateOf(navdata) !== "flying" && flyingStateOf(navdata) !== "takingoff";
    const navdata = await this.link.navdata
      .next(isStill, BRAKING_MS, signal ?? this.closing.signal)
      .catch(() => undefined);
    if (!navdata) {
      say(unstoppedNote(false).trim());
      return "unconfirmed";
    }
    const state = flyingStateOf(navdata);
    say(state === "hovering" ? whenStill : `The drone is left as it is: ${formatValue(state)}.`);
  }

  /** It cannot find its way home. */
  async #land(say: Say, signal: AbortSignal | undefined): Promise<Doubt> {
    for (let tries = 0; tries < MAX_LANDING_TRIES; tries++) {
      if (!(await this.waitForLink(say)))
        return say("There is no link. If the drone is flying, it now hovers by itself.");
      if (signal?.aborted) return;
      if (this.reference.isOnGround) return tries > 0 ? say("The drone is on the ground.") : undefined;
      say("Abort action: landing.");
      const error = await this.attempt(Land());
      if (!error) return say("The drone is on the ground.");
      say(`That failed: ${error.message.split("\n")[0]}.`);
    }
    say("The abort action has failed, and the drone may still be in the air.");
    return "unconfirmed";
  }
}
