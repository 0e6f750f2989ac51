import { builtInCommand } from "../../catalog/built-in.js";
import { CommandDispatch } from "../../drone/dispatch.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { Relay } from "../../drone/relay.js";
import type { Session } from "../../drone/session.js";
import { stopFor } from "../../drone/stops.js";
import type { CommandOwner } from "../../expect/vehicle.js";
import type { Outgoing, SendListener, SendOptions } from "../../link/channel.js";
import { decodeArguments } from "../../messages/codec.js";
import { MessageCommand } from "../../messages/message-class.js";
import { Streams } from "./streams.js";

const NOBODY: CommandOwner = {
  action: { fail() {} },
  hasFlightBeside: () => false,
  sent() {},
  acknowledged() {},
  givenUp() {},
  fail() {},
};

/**
 * Puts a script's commands on the radio link as they are, since the script's own `Drone` has applied the rules of
 * flight. It only takes note of them, for what must be undone if the script goes.
 */
export class Radio {
  readonly streams: Streams;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
    this.streams = new Streams(session.linkClock, (rest) => session.isLinked && session.send(rest));
  }

  /** Throws where the link does. */
  send(bytes: Uint8Array, options: SendOptions, listener: SendListener): Outgoing {
    const session = this.#session;
    const command = this.#read(bytes);
    if (command) {
      this.streams.note(command.name, command.args);
      Relay.of(session.engine).noteAsked(command);
    }
    const shadow = command && options.buffer === "ACK" ? this.#shadow(command) : undefined;
    const heard: SendListener = {
      sent: () => shadow?.sent(),
      acknowledged() {
        shadow?.acknowledged();
        shadow?.end(false);
        listener.acknowledged();
      },
      givenUp() {
        shadow?.end(false);
        listener.givenUp();
      },
    };
    // By way of the session it is logged and recorded too.
    const outgoing =
      command && Buffer.compare(command.bytes, bytes) === 0
        ? session.send(command, heard, options.persistent)
        : session.channel.send(bytes, options, heard);
    return {
      get tries() {
        return outgoing.tries;
      },
      withdraw() {
        outgoing.withdraw();
        shadow?.end(false);
      },
    };
  }

  /** Ends a script's steering: velocities come to rest, and a SkyController's own sticks work again. */
  letGo(): void {
    this.streams.expire();
    this.#session.letGo();
  }

  /** The state does not show every move, nor one that has only just been sent. */
  stopMove(): void {
    const { vehicle, info, engine, isLinked } = this.#session;
    const move = vehicle.standing.motion.dispatch;
    const stop = isLinked && move && move.role !== "return-home" && stopFor(move, info, engine.state);
    if (stop) vehicle.stops.add(stop);
  }

  /** Gives nothing for a message that only the script's catalogs know. */
  #read(bytes: Uint8Array): MessageCommand | undefined {
    const schema = this.#session.decoder.identify(bytes);
    try {
      return schema?.definition.kind === "command"
        ? new MessageCommand(schema, decodeArguments(schema, bytes))
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** Tells the abort action of a take-off, a move or a mode that the drone's state may not show yet. */
  #shadow(command: MessageCommand): CommandDispatch | undefined {
    const { vehicle, engine } = this.#session;
    const { flight } = command.schema.definition;
    if (flight === undefined) return undefined;
    const takesOff = flight === "toggle" && flyingStateOf(engine.state) === "landed";
    const shadow = new CommandDispatch(
      takesOff ? builtInCommand("ardrone3.Piloting.TakeOff") : command,
      NOBODY,
      vehicle,
    );
    vehicle.transitions.begin(shadow);
    vehicle.standing.begin(shadow);
    return shadow;
  }
}
