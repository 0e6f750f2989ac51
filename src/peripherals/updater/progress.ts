import type { Firmware } from "./manifest.js";

export interface FirmwareProgress {
  /** The one in hand. It is number `index`, from 1, of `count`. */
  readonly firmware: Firmware;
  readonly index: number;
  readonly count: number;
  /** Of this firmware's bytes, and of all of them. */
  readonly percent: number;
  readonly totalPercent: number;
}

export type FirmwareJobEnding = "succeeded" | "failed" | "cancelled";

/** An ending is shown to the listeners once, and then there is no current download. */
export interface FirmwareDownload extends FirmwareProgress {
  readonly state: "downloading" | FirmwareJobEnding;
}

/** An ending is shown to the listeners once, and then there is no current update. */
export interface FirmwareUpdate extends FirmwareProgress {
  readonly state: "uploading" | "processing" | "waiting-for-reboot" | FirmwareJobEnding;
}

/** @internal */
export function progressOf(queue: readonly Firmware[], firmware: Firmware, doneBytes: number): FirmwareProgress {
  const sizeOf = (firmwares: readonly Firmware[]) => firmwares.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  const position = queue.indexOf(firmware);
  return {
    firmware,
    index: position + 1,
    count: queue.length,
    percent: Math.floor((100 * doneBytes) / firmware.sizeBytes),
    totalPercent: Math.floor((100 * (sizeOf(queue.slice(0, position)) + doneBytes)) / sizeOf(queue)),
  };
}

/** @internal */
export async function* counted(
  body: AsyncIterable<Uint8Array>,
  onProgress: (doneBytes: number) => void,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let doneBytes = 0;
  for await (const chunk of body) {
    signal.throwIfAborted();
    yield chunk;
    onProgress((doneBytes += chunk.length));
  }
}
