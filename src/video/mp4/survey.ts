import type { EncodedPacketSink, InputVideoTrack } from "mediabunny";

/** A file that has B-frames shows it within this many. */
const FRAMES_TO_JUDGE = 100;
const WITHOUT_DATA = { metadataOnly: true };

export interface Survey {
  /** Of the frames that are there. */
  readonly durationMs: number;
  /** What its header states, if the file was finished and has lost its end since. A crash leaves no such promise. */
  readonly promisedMs: number | undefined;
  /** Its frames are stored in another order than they are shown in. */
  readonly isReordered: boolean;
}

export const toMs = (timeS: number): number => Math.round(timeS * 1e6) / 1000;

/** What a file's tables say about its video. No picture is read. */
export async function survey(track: InputVideoTrack, packets: EncodedPacketSink): Promise<Survey> {
  // The library finds no last frame, and so no duration, where that frame lies beyond the end of the file.
  const isCut = !(await packets.getPacket(Infinity, WITHOUT_DATA));
  let [latestS, endS, isReordered] = [-Infinity, 0, false];
  let packet = await packets.getFirstPacket(WITHOUT_DATA);
  for (let count = 0; packet && (isCut || count < FRAMES_TO_JUDGE); count++) {
    isReordered ||= packet.timestamp < latestS;
    latestS = packet.timestamp;
    endS = Math.max(endS, packet.timestamp + packet.duration);
    packet = await packets.getNextPacket(packet, WITHOUT_DATA);
  }
  const promisedS = isCut ? await track.getDurationFromMetadata() : null;
  return {
    durationMs: toMs(isCut ? endS : await track.computeDuration()),
    promisedMs: promisedS === null ? undefined : toMs(promisedS),
    isReordered,
  };
}
