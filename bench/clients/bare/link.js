// The least that a program needs to talk to the fake drone: the handshake, then version 3 frames on node:dgram.
// It trusts the drone to send one short frame to a datagram, and resends nothing.
import { createSocket } from "node:dgram";
import { connect } from "node:net";

const LOOPBACK = "127.0.0.1";
const ACK = 1;
const DATA = 2;
const DATA_WITH_ACK = 4;
const PING_BUFFER = 0;
const PONG_BUFFER = 1;
const HEADER_BYTES = 6;

/** A message's first four bytes, read as one number. */
export const idOf = (feature, messageClass, number) => feature | (messageClass << 8) | (number << 16);

/** Where a command's arguments start in its frame. */
export const ARGUMENTS = HEADER_BYTES + 5;

/** A frame to fill in and send, as often as needed: a connected socket has copied it by the time `send` returns. */
export function commandFrame(id, argumentBytes, { isAcknowledged }) {
  const frame = Buffer.alloc(ARGUMENTS + argumentBytes);
  const [type, buffer] = isAcknowledged ? [DATA_WITH_ACK, 11] : [DATA, 10];
  frame.set([0x0d, type, buffer, 0xff, 0xff, argumentBytes + 5, argumentBytes + 4]);
  frame.writeUInt32LE(id, ARGUMENTS - 4);
  return frame;
}

function shakeHands(port, localPort) {
  return new Promise((resolve) => {
    const connection = connect(port, LOOPBACK);
    connection.write(JSON.stringify({ d2c_port: localPort, proto_v_min: 3, proto_v_max: 3 }));
    connection.once("data", (reply) => {
      connection.destroy();
      resolve(JSON.parse(reply));
    });
  });
}

/**
 * Resolves to the function that sends a command's frame under its next sequence number.
 * @param onEvent Gets the event's id, the datagram, and the offset of the arguments in it.
 */
export async function open({ port }, onEvent) {
  const socket = createSocket("udp4");
  await new Promise((resolve) => socket.bind(0, LOOPBACK, resolve));
  const reply = await shakeHands(port, socket.address().port);
  await new Promise((resolve) => socket.connect(reply.c2d_port, LOOPBACK, resolve));

  const ack = Buffer.from([0x0d, ACK, 0, 0xff, 0xff, 2, 0, 0]);
  const send = (frame) => {
    frame.writeUInt16LE((frame.readUInt16LE(3) + 1) & 0xffff, 3);
    socket.send(frame);
  };
  socket.on("message", (datagram) => {
    const type = datagram[1];
    if (type === ACK) return;
    if (datagram[2] === PING_BUFFER) {
      datagram[2] = PONG_BUFFER;
      return socket.send(datagram);
    }
    if (type === DATA_WITH_ACK) {
      ack[2] = datagram[2] | 0x80;
      ack.writeUInt16LE(datagram.readUInt16LE(3), HEADER_BYTES);
      send(ack);
    }
    for (let offset = HEADER_BYTES; offset < datagram.length; offset += 1 + datagram[offset]) {
      onEvent(datagram.readUInt32LE(offset + 1), datagram, offset + 5);
    }
  });
  return send;
}

export const ATTITUDE_CHANGED = idOf(1, 4, 6);

export function readAttitude(datagram, offset) {
  const [roll, pitch] = [datagram.readFloatLE(offset), datagram.readFloatLE(offset + 4)];
  return { roll, pitch, yaw: datagram.readFloatLE(offset + 8) };
}

export const pcmdFrame = () => commandFrame(idOf(1, 0, 2), 9, { isAcknowledged: false });
