import { Relay } from "../../drone/relay.js";
import type { Session } from "../../drone/session.js";
import type { Outgoing, SendListener, SendOptions } from "../../link/channel.js";
import { decodeArguments } from "../../messages/codec.js";
import { MessageCommand } from "../../messages/message-class.js";
import { Streams } from "./streams.js";
import { Request } from "../../craft/request.js";
import { purposeOf } from "../../drone/activities.js";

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
    const request = command && this.#note(command);
    const end = () => request && session.authority.course.end(request, "succeeded");
    const heard: SendListener = {
      sent: () => request?.noteSent(session.engine.ownCommandLeft()),
      acknowledged() {
        request?.noteAcknowledged();
        end();
        listener.acknowledged();
      },
      givenUp() {
        end();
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
        end();
      },
    };
  }

  /** Ends a script's steering: velocities come to rest, and a SkyController's own sticks work again. */
  letGo(): void {
    this.streams.expire();
    this.#session.letGo();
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
  #note(command: MessageCommand): Request | undefined {
    const { authority, engine } = this.#session;
    const purpose = purposeOf(command, engine.state);
    const request = purpose && new Request(purpose.activity, purpose.isStop, command);
    if (request) authority.course.note(request);
    return request;
  }
}
