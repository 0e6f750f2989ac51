// The steps between the handshake and a drone that is ready for use. None of them is a flight command.
import { builtInExpression, catalog } from "../catalog/built-in.js";
import { type Clock, MAX_DELAY_MS, type Timer } from "../base/clock.js";
import type { Engine } from "../expect/engine.js";
import { all, type CommandExpression, type Expression } from "../expect/expression.js";
import { waitAtMost } from "../base/waiting.js";
import type { CommandName, EventArgs, EventName } from "../expect/names.js";
import type { Peer } from "../link/channel.js";
import { modelOf, traitsOf } from "../models/models.js";
import { schemaOf } from "../messages/catalog.js";
import { isController, relayedDroneOf } from "./info.js";
import { Relay } from "./relay.js";

/** Connecting waits no longer than this, in all, for replies that a device may not give. */
const OPTIONAL_WAIT_MS = 500;
/** A device of unknown model that has not answered as a drone by then is also asked as a controller. */
const CONTROLLER_GUESS_MS = 1000;
/** Of the cameras or radios that a drone lists, this many are asked for their state. */
const MAX_LISTED = 16;

const FEATURES_WITH_STATE = ["antiflicker", "developer", "network", "pointnfly", "privacy"] as const;
const CONTROLLER_FEATURES_WITH_STATE = ["controllerNetwork", "devicemanager"] as const;

type Project = "common" | "skyctrl";
type FeatureWithState =
  (typeof FEATURES_WITH_STATE | typeof CONTROLLER_FEATURES_WITH_STATE)[number] | "camera2" | "connectivity";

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

/** A device that does not announce itself is not asked, so that a Bebop is not kept waiting. */
function isAskedForProtobufState(modelId: number | undefined): boolean {
  return modelId !== undefined && traitsOf(modelId).isAskedForProtobufState;
}

export class Loader {
  readonly #context: LoadingContext;

  constructor(context: LoadingContext) {
    this.#context = context;
  }

  async load(): Promise<void> {
    const { peer, engine } = this.#context;
    const model = modelOf(peer.modelId);
    const project = model?.isController ? "skyctrl" : "common";
    this.#setClock(project);
    this.#context.onStep("loading its states (AllStates)");
    await (model ? this.#run(builtInExpression(`${project}.Common.AllStates`)) : this.#loadStatesOfUnknown());

    const isRelay = isController(peer, engine.state);
    this.#context.onStep("loading its settings (AllSettings)");
    await this.#run(builtInExpression(`${isRelay ? "skyctrl" : "common"}.Settings.AllSettings`));
    if (!isRelay) return this.#waitBriefly(this.#askOptional(peer.modelId));

    const ownQuestions = isAskedForProtobufState(peer.modelId) ? CONTROLLER_FEATURES_WITH_STATE : [];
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
    await Promise.all([
      this.#run(builtInExpression("common.Common.AllStates")),
      this.#run(builtInExpression("common.Settings.AllSettings")),
    ]);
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

  #setClock(project: Project): void {
    // Simulators, ours and Parrot's, keep their own time.
    if (/^(127\.|10\.202\.|localhost)/.test(this.#context.address)) return;
    void this.#ask(
      builtInExpression(`${project}.Common.CurrentDateTime`, { datetime: formatLocalTime(new Date()) }).noExpect(),
    );
  }

  async #loadStatesOfUnknown(): Promise<void> {
    const { clock, signal } = this.#context;
    const rivals = new AbortController();
    const giveUp = () => rivals.abort();
    const ask = (project: Project) => this.#run(builtInExpression(`${project}.Common.AllStates`), rivals.signal);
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
    if (!isAskedForProtobufState(modelId)) return [];
    return [
      ...FEATURES_WITH_STATE.map((feature) => this.#askState(feature)),
      this.#ask(builtInExpression("mission.custom_msg_enable")),
      this.#askFor(builtInExpression("camera2.Command.ListCameras"), "camera2.Event.CameraList").then(({ cameras }) =>
        this.#askEach("camera2", "camera_id", cameras),
      ),
      this.#askFor(builtInExpression("connectivity.Command.ListRadios"), "connectivity.Event.RadioList").then(
        ({ radios }) => this.#askEach("connectivity", "radio_id", radios),
      ),
    ];
  }

  async #askFor<Name extends EventName>(
    command: CommandExpression,
    replyName: Name,
    key = {},
  ): Promise<EventArgs<Name>> {
    const reply = catalog.get(replyName)(key).policy("wait");
    const [answer] = (await this.#ask(all(reply, command.noExpect()).timeout("10s"))) as [EventArgs<Name>];
    return answer;
  }

  #askState(feature: FeatureWithState, key: Readonly<Record<string, number>> = {}): Promise<unknown> {
    const GetState = catalog.get(`${feature}.Command.GetState` satisfies CommandName);
    const wantsCapabilities = schemaOf(GetState).args.field("include_default_capabilities") !== undefined;
    const command = GetState(wantsCapabilities ? { ...key, include_default_capabilities: true } : key);
    return this.#askFor(command, `${feature}.Event.State`, key);
  }

  #askEach(feature: FeatureWithState, keyName: string, listed: object): Promise<unknown> {
    const ids = Object.keys(listed).slice(0, MAX_LISTED).map(Number);
    return Promise.all(ids.map((id) => this.#askState(feature, { [keyName]: id })));
  }

  async #waitBriefly(questions: readonly Promise<unknown>[]): Promise<void> {
    if (questions.length === 0) return;
    await waitAtMost(Promise.allSettled(questions), OPTIONAL_WAIT_MS, this.#context.clock, this.#context.signal);
  }
}
