// The part of the package that is used here. It has no types of its own.
declare module "dns-packet" {
  export interface Question {
    readonly name: string;
    readonly type: string;
  }

  export interface Answer extends Question {
    /** In seconds. */
    readonly ttl?: number;
    readonly data?: unknown;
  }

  export interface Packet {
    readonly type: "query" | "response";
    readonly questions?: readonly Question[];
    readonly answers?: readonly Answer[];
    readonly additionals?: readonly Answer[];
  }

  const codec: { encode(packet: Packet): Buffer; decode(bytes: Buffer): Packet };
  export default codec;
}
