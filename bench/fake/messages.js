// The few messages that the fake drone knows, written out from the protocol and not taken from Voltige.

/** A message's first four bytes, read as one number. */
const idOf = (feature, messageClass, number) => feature | (messageClass << 8) | (number << 16);

export const COMMAND = {
  allSettings: idOf(0, 2, 0),
  allStates: idOf(0, 4, 0),
  takeOff: idOf(1, 0, 1),
  pcmd: idOf(1, 0, 2),
  maxTilt: idOf(1, 2, 1),
};

export const FLYING_STATE = { landed: 0, takingOff: 1, motorRamping: 7 };

function message(id, values) {
  const head = Buffer.alloc(4);
  head.writeUInt32LE(id);
  return Buffer.concat([head, new Uint8Array(values?.buffer ?? 0)]);
}

const text = (...strings) => new TextEncoder().encode(strings.map((string) => `${string}\0`).join(""));

export const allSettingsChanged = () => message(idOf(0, 3, 0));
export const productVersion = (software, hardware) => message(idOf(0, 3, 3), text(software, hardware));
export const allStatesChanged = () => message(idOf(0, 5, 0));
export const battery = (percent) => message(idOf(0, 5, 1), Uint8Array.of(percent));
export const flyingState = (state) => message(idOf(1, 4, 1), Int32Array.of(state));
export const position = (...coordinates) => message(idOf(1, 4, 4), Float64Array.from(coordinates));
export const speed = (...northEastDown) => message(idOf(1, 4, 5), Float32Array.from(northEastDown));
export const attitude = (...rollPitchYaw) => message(idOf(1, 4, 6), Float32Array.from(rollPitchYaw));
export const altitude = (metres) => message(idOf(1, 4, 8), Float64Array.of(metres));
export const maxTiltChanged = (degrees) => message(idOf(1, 6, 1), Float32Array.of(degrees, 5, 40));

export const pitchOfPcmd = (command) => command.readInt8(6);
export const stampOfPcmd = (command) => command.readUInt32LE(9);
