import type { ProtocolVersion } from "./channel.js";

/** The largest message that is split over frames, or put together from them. */
export const MAX_SPLIT_MESSAGE_BYTES = 1024 * 1024;

/** What may await an acknowledgement on one buffer. */
export const MAX_PENDING_MESSAGES = 4096;
export const MAX_PENDING_BYTES = 4 * 1024 * 1024;

/** The largest handshake request, handshake reply or announcement. */
export const MAX_JSON_BYTES = 16 * 1024;

/** Datagrams kept while the handshake reply, which says how to read them, is on its way. */
export const MAX_EARLY_DATAGRAMS = 64;

/** The payload that a sender puts in one frame. Version 1 fills the largest UDP datagram. */
export const MAX_PAYLOAD_BYTES: Readonly<Record<ProtocolVersion, number>> = { 1: 65_500, 2: 1400, 3: 1000 };

/** The largest message that fits one frame, with its length prefix. */
export const MAX_UNSPLIT_MESSAGE_BYTES: Readonly<Record<ProtocolVersion, number>> = { 1: 65_500, 2: 1398, 3: 998 };

/**
 * How far the number of a frame on an acknowledged buffer may be ahead of the last that is known to have arrived.
 * A sender goes no further and a receiver takes nothing further, so neither mistakes a new number for an old one.
 */
export const MAX_SEQUENCE_ADVANCE: Readonly<Record<ProtocolVersion, number>> = { 1: 64, 2: 16_384, 3: 16_384 };
