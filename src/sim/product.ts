import { isOlder } from "../base/versions.js";
import type { ProtocolVersion } from "../link/channel.js";
import type { MessageDefinition } from "../messages/definition.js";
import { hexOf } from "../models/models.js";
import type { MessageName } from "../expect/names.js";

/** Which drone is simulated, as far as the protocol can tell. */
export interface Product {
  readonly id: number;
  readonly name: string;
  readonly firmware: string;
  readonly maxVersion: ProtocolVersion;
  /** A product whose messages this one has too. The definitions rarely name a newer drone on an older message. */
  readonly inheritsFrom?: number;
  /** Beginnings of message names, for where the definitions are wrong or say nothing. */
  readonly alsoHas?: readonly string[];
  readonly lacks?: readonly string[];
}

/** The definitions name no product for these, and no drone on record has obeyed the one or sent the other. */
const HAD_BY_NONE: readonly string[] = [
  "ardrone3.Piloting.CancelMoveBy",
  "ardrone3.PilotingState.moveByChanged",
] satisfies MessageName[];

/** Whether a product has a message. One that names no products counts as had by all. */
export function hasMessage(product: Product, name: string, { support }: MessageDefinition): boolean {
  if (HAD_BY_NONE.includes(name) || product.lacks?.some((start) => name.startsWith(start))) return false;
  if (!support || product.alsoHas?.some((start) => name.startsWith(start))) return true;
  return support.some(({ id, since, until }) => {
    if (id !== hexOf(product.id)) return product.inheritsFrom !== undefined && id === hexOf(product.inheritsFrom);
    return !(since && isOlder(product.firmware, since)) && !(until && isOlder(until, product.firmware));
  });
}
