// The steps between the handshake and a drone that is ready for use. None of them is a flight command.
import { catalog } from "../catalog/built-in.js";
import { type Clock, MAX_DELAY_MS, type Timer } from "../base/clock.js";
import type { Engine } from "../expect/engine.js";
import { all, type CommandExpression, type Expression } from "../expect/expression.js";
import { waitAtMost } from "../base/waiting.js";
import type { Peer } from "../link/channel.js";
import { modelOf } from "../models/models.js";
import { schemaOf } from "../messages/catalog.js";
import { isController, relayedDroneOf } from "./info.js";
import { Relay } from "./relay.js";

/** Connecting waits no longer than this, in all, for replies that a device may not give. */
const OPTIONAL_WAIT_MS = 500;
/** A device of unknown model that has not answered as a drone by then is also asked as a controller. */
const CONTROLLER_GUESS_MS = 1000;
/** Of the cameras or radios that a drone lists, this many are asked for their state. */
const MAX_LISTED = 16;

const ANAFI_AI = 0x091a;
const SKYCONTROLLER_4 = 0x091d;
const FEATURES_WITH_STATE = ["antiflicker", "developer", "network", "pointnfly", "privacy"];

export interface LoadingContext {
  readonly engine: Engine;
  readonly peer: Peer;
  readonly address: string;
  /** The link's clock: connecting takes real time, however fast a simulator flies. */
  readonly clock: Clock;
  readonly signal: AbortSignal;
  /** Names the step under way, for the error if it fails. */
  onStep(step: string): void;
}

/** Such as `20240131T154500+0100`. */
export function formatLocalTime(date: Date): string {
  const offsetMin = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + offsetMin * 60_000).toISOString().slice(0, 19).replace(/[-:]/g, "");
  const offset = Math.floor(Math.abs(offsetMin) / 60) * 100 + (Math.abs(offsetMin) % 60);
  return `${local}${offsetMin < 0 ? "-" : "+"}${String(offset).padStart(4, "0")}`;
}

/** Models before the ANAFI Ai have no protobuf features. One that we do not know is newer. */
function hasProtobuf(modelId: number | undefined): boolean {
  return modelId !== undefined && (modelId === ANAFI_AI || (modelId > ANAFI_AI && !modelOf(modelId)));
}

export class Loader {
  readonly #context: LoadingContext;

  constructor(context: LoadingContext) {
    this.#context = context;
  }

  async load(): Promise<void> {
    const { peer, engine } = this.#context;
    const model = peer.modelId === undefined ? undefined : modelOf(peer.modelId);
    const project = model?.isController ? "skyctrl" : "common";
    this.#setClock(project);
    this.#context.onStep("loading its states (AllStates)");
    await (model ? this.#run(catalog.get(`${project}.Common.AllStates`)()) : this.#loadStatesOfUnknown());

    const isRelay = isController(peer, engine.state);
    this.#context.onStep("loading its settings (AllSettings)");
    await this.#run(catalog.get(`${isRelay ? "skyctrl" : "common"}.Settings.AllSettings`)());
    if (!isRelay) return this.#waitBriefly(this.#askOptional(peer.modelId));

    const ownQuestions = (peer.modelId ?? 0) >= SKYCONTROLLER_4 ? ["controllerNetwork", "devicemanager"] : [];
    await this.#waitBriefly(ownQuestions.map((feature) => this.#askState(feature)));
    const relay = Relay.of(engine);
    while (relay.visit && !relay.visit.isLoaded) {
      const { visit } = relay;
      // The controller is of use without a drone, so losing that one meanwhile is no failure.
      await this.loadRelayedDrone().catch((problem: unknown) => {
        if (relay.visit === visit) throw problem;
      });
    }
  }

  /** A controller shares its link with its drone, which has to be asked for its state like any other. */
  async loadRelayedDrone(): Promise<void> {
    const relay = Relay.of(this.#context.engine);
    const { visit } = relay;
    this.#context.onStep("loading the state of the drone behind the controller");
    await Promise.all(
      ["common.Common.AllStates", "common.Settings.AllSettings"].map((name) => this.#run(catalog.get(name)())),
    );
    await this.#waitBriefly(this.#askOptional(relayedDroneOf(this.#context.engine.state)?.modelId));
    relay.noteLoaded(visit);
  }

  /** Only the connection's own deadline applies. */
  #run(expression: Expression, signal = this.#context.signal): Promise<unknown> {
    return this.#context.engine.start(expression.timeout(MAX_DELAY_MS).plan, { isInternal: true, signal });
  }

  /** Sent in the background, under its usual deadline. Its reply is welcome whenever it comes. */
  #ask(expression: Expression): Promise<unknown> {
    return this.#context.engine.start(expression.plan, { isInternal: true });
  }

  #setClock(project: string): void {
    // Simulators, ours and Parrot's, keep their own time.
    if (/^(127\.|10\.202\.|localhost)/.test(this.#context.address)) return;
    void this.#ask(catalog.get(`${project}.Common.CurrentDateTime`)(formatLocalTime(new Date())).noExpect());
  }

  async #loadStatesOfUnknown(): Promise<void> {
    const { clock, signal } = this.#context;
    const rivals = new AbortController();
    const giveUp = () => rivals.abort();
    const ask = (project: string) => this.#run(catalog.get(`${project}.Common.AllStates`)(), rivals.signal);
    signal.addEventListener("abort", giveUp);
    let guess: Timer | undefined;
    try {
      await new Promise((resolve, reject) => {
        guess = clock.after(CONTROLLER_GUESS_MS, () => void ask("skyctrl").then(resolve, reject));
        ask("common").then(resolve, reject);
      });
    } finally {
      guess?.cancel();
      signal.removeEventListener("abort", giveUp);
      giveUp();
    }
  }

  #askOptional(modelId: number | undefined): Promise<unknown>[] {
    if (!hasProtobuf(modelId)) return [];
    return [
      ...FEATURES_WITH_STATE.map((feature) => this.#askState(feature)),
      this.#ask(catalog.get("mission.custom_msg_enable")()),
      this.#askEach("camera2", "ListCameras", "CameraList", "cameras", "camera_id"),
      this.#askEach("connectivity", "ListRadios", "RadioList", "radios", "radio_id"),
    ];
  }

  #askFor(command: CommandExpression, reply: Expression): Promise<unknown> {
    return this.#ask(all(reply, command.noExpect()).timeout("10s")).then((values) => (values as unknown[])[0]);
  }

  #askState(feature: string, key: Readonly<Record<string, number>> = {}): Promise<unknown> {
    const GetState = catalog.get(`${feature}.Command.GetState`);
    const wantsCapabilities = schemaOf(GetState).args.field("include_default_capabilities") !== undefined;
    const command = GetState(wantsCapabilities ? { ...key, include_default_capabilities: true } : key);
    return this.#askFor(command, catalog.get(`${feature}.Event.State`)(key).policy("wait"));
  }

  async #askEach(feature: string, list: string, listed: string, field: string, keyName: string): Promise<unknown> {
    const reply = catalog.get(`${feature}.Event.${listed}`)().policy("wait");
    const answer = (await this.#askFor(catalog.get(`${feature}.Command.${list}`)(), reply)) as Record<string, object>;
    const ids = Object.keys(answer[field] ?? {})
      .slice(0, MAX_LISTED)
      .map(Number);
    return Promise.all(ids.map((id) => this.#askState(feature, { [keyName]: id })));
  }

  async #waitBriefly(questions: readonly Promise<unknown>[]): Promise<void> {
    if (questions.length === 0) return;
    await waitAtMost(Promise.allSettled(questions), OPTIONAL_WAIT_MS, this.#context.clock, this.#context.signal);
  }
}
