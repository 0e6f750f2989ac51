// The drone's end of a version 3 link. Loopback loses nothing while the jobs limit their bursts, so nothing is resent.
const VERSION_3 = 0x0d;
const TYPE = { ack: 1, data: 2, dataWithAck: 4 };
const BUFFER = { ping: 0, pong: 1, events: 126, eventsWithoutAck: 127 };
const ACK_BIT = 0x80;
const HEADER_BYTES = 5;

/** Gives the value and the offset after it. */
function readVarint(bytes, offset) {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    const byte = bytes.readUInt8(offset++);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return [value, offset];
  }
}

/** Everything that this drone sends is shorter than 128 bytes, so each length takes one byte. */
export function pack(...messages) {
  return Buffer.concat(messages.flatMap((message) => [Uint8Array.of(message.length), message]));
}

export class Link {
  onCommand = () => {};
  onPong = () => {};
  onEventAcknowledged = () => {};
  #socket;
  #nextSequences = new Uint16Array(256);
  #lastReceived = new Map();
  #waitingEvents = [];
  #sequenceInFlight;

  /** @param socket A UDP socket that is connected to the controller, or will be before anything is sent. */
  constructor(socket) {
    this.#socket = socket;
    socket.on("message", (datagram) => this.#receive(datagram, performance.now()));
  }

  /** Returns the time at which the frame was handed to the socket. */
  sendWithoutAck(packed) {
    const frame = this.#frame(TYPE.data, BUFFER.eventsWithoutAck, packed);
    const sentMs = performance.now();
    this.#socket.send(frame);
    return sentMs;
  }

  sendWithAck(...messages) {
    this.#waitingEvents.push(pack(...messages));
    this.#sendNextEvent();
  }

  ping() {
    this.#socket.send(this.#frame(TYPE.data, BUFFER.ping, Buffer.alloc(8)));
  }

  #sendNextEvent() {
    if (this.#sequenceInFlight !== undefined || this.#waitingEvents.length === 0) return;
    this.#sequenceInFlight = this.#nextSequences[BUFFER.events];
    this.#socket.send(this.#frame(TYPE.dataWithAck, BUFFER.events, this.#waitingEvents.shift()));
  }

  #frame(type, buffer, payload, sequence = this.#nextSequences[buffer]++) {
    const frame = Buffer.allocUnsafe(HEADER_BYTES + 1 + payload.length);
    frame[0] = VERSION_3;
    frame[1] = type;
    frame[2] = buffer;
    frame.writeUInt16LE(sequence, 3);
    frame[HEADER_BYTES] = payload.length;
    frame.set(payload, HEADER_BYTES + 1);
    return frame;
  }

  #receive(datagram, arrivedMs) {
    for (let offset = 0; offset < datagram.length;) {
      if (datagram[offset] !== VERSION_3) throw new Error(`Not a version 3 frame: ${datagram.toString("hex")}`);
      const [length, start] = readVarint(datagram, offset + HEADER_BYTES);
      const payload = datagram.subarray(start, start + length);
      const sequence = datagram.readUInt16LE(offset + 3);
      this.#receiveFrame(datagram[offset + 1], datagram[offset + 2], sequence, payload, arrivedMs);
      offset = start + length;
    }
  }

  #receiveFrame(type, buffer, sequence, payload, arrivedMs) {
    if (buffer === BUFFER.ping) return this.#socket.send(this.#frame(type, BUFFER.pong, payload, sequence));
    if (buffer === BUFFER.pong) return this.onPong();
    if (type === TYPE.ack) return this.#receiveAck(buffer, payload.readUInt16LE());
    if (type === TYPE.dataWithAck) {
      this.#socket.send(this.#frame(TYPE.ack, buffer | ACK_BIT, [sequence & 0xff, sequence >> 8]));
      if (this.#lastReceived.get(buffer) === sequence) return;
      this.#lastReceived.set(buffer, sequence);
    }
    for (let offset = 0; offset < payload.length;) {
      const [length, start] = readVarint(payload, offset);
      offset = start + length;
      this.onCommand(payload.readUInt32LE(start), payload.subarray(start, offset), arrivedMs);
    }
  }

  #receiveAck(buffer, sequence) {
    if (buffer !== (BUFFER.events | ACK_BIT) || sequence !== this.#sequenceInFlight) return;
    this.#sequenceInFlight = undefined;
    this.onEventAcknowledged();
    this.#sendNextEvent();
  }
}
