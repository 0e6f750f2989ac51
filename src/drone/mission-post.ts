import { VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import type { EventName } from "../expect/names.js";
import type { StateStore } from "../expect/state.js";
import { type Decoder, withRecipient } from "../messages/codec.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { MessageSchema } from "../messages/schema.js";

export const MISSION_LIST = "mission.capabilities" satisfies EventName;
export const MISSION_STATE = "mission.state" satisfies EventName;

/** Gets an Air SDK mission's own messages to it and from it, by the address that this connection's state gives it. */
export class MissionPost {
  readonly #state: StateStore;
  readonly #decoder: Decoder;

  constructor(state: StateStore, decoder: Decoder) {
    this.#state = state;
    this.#decoder = decoder;
    decoder.missionAt = (recipientId) =>
      state.items(MISSION_LIST).find(({ recipient_id }) => recipient_id === recipientId)?.uid;
  }

  /** From the first use of one of a mission's messages, all of them are decoded. Any other message is let be. */
  learn({ name, definition: { mission }, schemas }: MessageSchema): void {
    if (mission === undefined) return;
    const known = this.#decoder.schemaNamed(name)?.definition;
    if (!known || known.mission === mission) return this.#decoder.learn(schemas);
    const owner = known.mission === undefined ? "another catalog" : `the mission ${known.mission}`;
    throw new VoltigeError("unsupported", `${name} of the mission ${mission} cannot be told from that of ${owner}`);
  }

  /** A drone acknowledges a command even when no mission is there to hear it, so that is refused here. */
  addressed(command: MessageCommand): MessageCommand {
    const uid = command.schema.definition.mission;
    if (uid === undefined) return command;
    const listed = this.#state.item(MISSION_LIST, uid);
    const state = this.#state.item(MISSION_STATE, uid)?.state;
    if (listed && (state === "idle" || state === "active")) {
      const bytes = withRecipient(command.bytes, listed.recipient_id);
      return Object.create(command, { bytes: { value: bytes } }) as MessageCommand;
    }
    const cause = listed
      ? `is ${formatValue(state)}. Load it first`
      : "is not on the drone. Install it, and reboot the drone";
    throw new VoltigeError("refused", `${command.shortName} was not sent: the mission ${uid} ${cause}`);
  }
}
