import { checkArity } from "../../base/arguments.js";
import { state } from "../../../generated/mission.js";
import { Drone } from "../../drone/drone.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { EventExpression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkListener, Listeners } from "../../base/listeners.js";
import { createLogger } from "../../base/logger.js";
import { type MessageClass, schemaOf } from "../../messages/catalog.js";
import { missionMessageId, splitProtobufId } from "../../messages/definition.js";
import { decodePayload, encodePayload } from "../../messages/protobuf-codec.js";
import { MessageSchema } from "../../messages/schema.js";
import type { CommandClass } from "../../messages/types.js";
import { checkArguments } from "../../messages/values.js";
import { MissionArchive } from "../../peripherals/missions/archive.js";
import { Simulator } from "../simulator.js";
import type { MissionHost } from "./host.js";
import { missionHosts } from "./index.js";
import { ownDroneOf } from "../../maneuvers/loan.js";

const REPORT_DEADLINE_MS = 30_000;

const standIns = new WeakMap<object, MissionStandIn>();

const topicOf = (uid: string, id: number) => `${uid}'s command ${splitProtobufId(id).join("-")}`;

/**
 * Plays the part of a mission's code, which the simulator cannot run. Messages travel as on a drone, and only while
 * the mission is installed and loaded.
 */
export class MissionStandIn {
  readonly #host: MissionHost;
  readonly #drone: Drone | undefined;
  readonly #listeners = new Listeners(createLogger(undefined));

  /**
   * Throws `unsupported` for a model that runs no missions.
   * @example
   * ```ts
   * const winch = await Missions.open("winch.tar.gz");
   * await MissionStandIn.of(drone)?.preinstall(winch); // Does nothing for a real drone.
   * ```
   */
  static of(simulator: Simulator): MissionStandIn;
  /** It is `undefined` unless the drone is simulated in this process, so that one script serves a real drone too. */
  static of(drone: Drone): MissionStandIn | undefined;
  static of(given: Simulator | Drone): MissionStandIn | undefined {
    checkArity("MissionStandIn.of", arguments, 1);
    const target = given instanceof Simulator ? given : ownDroneOf(given);
    if (!(target instanceof Simulator)) Drone.sessionOf(target);
    const vehicle = Simulator.vehicleOf(target);
    if (!vehicle) return undefined;
    const host = missionHosts.get(vehicle);
    if (!host) throw new VoltigeError("unsupported", 'Only the model "anafi-ai" runs missions.');
    const drone = target instanceof Simulator ? undefined : target;
    if (!standIns.has(target)) standIns.set(target, new MissionStandIn(host, drone));
    return standIns.get(target);
  }

  private constructor(host: MissionHost, drone: Drone | undefined) {
    this.#host = host;
    this.#drone = drone;
    host.readers.push((uid, { service_id, msg_num, payload }) =>
      this.#listeners.emit(topicOf(uid, missionMessageId(service_id, msg_num)), payload),
    );
  }

  /** Puts a mission on the simulated drone, unloaded, as if it had been installed before the last boot. */
  async preinstall(archive: MissionArchive): Promise<void> {
    checkArity("preinstall", arguments, 1);
    if (!(archive instanceof MissionArchive)) {
      throw invalidArgument(`preinstall() takes what Missions.open() gives; got ${formatValue(archive)}.`);
    }
    const installed = await (await import("./routes.js")).readInstalled(archive.bytes);
    const reported = state({ uid: archive.info.uid, state: "unloaded" }).policy("wait").timeout(REPORT_DEADLINE_MS);
    const told = this.#drone?.(reported);
    this.#host.preinstall(installed);
    await told;
  }

  /** Calls `listener` with the arguments of each such command. Returns the function that unsubscribes. */
  on<Args>(command: CommandClass<Args, never, unknown>, listener: (args: NoInfer<Args>) => unknown): () => void;
  on(command: MessageClass, listener: (args: Readonly<Record<string, unknown>>) => unknown): () => void;
  on(command: object, listener: (args: never) => unknown): () => void {
    checkArity("on", arguments, 2);
    const { name, id, member, definition } = schemaOf(command);
    if (definition.mission === undefined || definition.kind !== "command") {
      throw invalidArgument(`on() takes one of a mission's commands; got ${name}.`);
    }
    checkListener(listener);
    return this.#listeners.add(topicOf(definition.mission, id), (payload: Uint8Array) =>
      listener(decodePayload(member!, payload) as never),
    );
  }

  /**
   * Sends one of the mission's events, given with its values.
   * @param delay In the simulator's time.
   */
  send(event: EventExpression, delay: Duration = 0): void {
    checkArity("send", arguments, 2);
    const schema = event instanceof EventExpression ? event.plan.pattern.kind : undefined;
    if (!(schema instanceof MessageSchema) || schema.definition.mission === undefined) {
      throw invalidArgument(`send() takes one of a mission's events, with its values; got ${formatValue(event)}.`);
    }
    const { mission } = schema.definition;
    const [service_id, msg_num] = splitProtobufId(schema.id);
    const payload = encodePayload(schema.member!, checkArguments(schema, event.args, "event"));
    const post = () => this.#host.post(mission, { service_id, msg_num, payload });
    const delayMs = toMilliseconds(delay, "send()'s delay");
    const { time } = this.#host.vehicle;
    time.catchUp();
    if (delayMs === 0) post();
    else time.after(delayMs, post);
  }
}
