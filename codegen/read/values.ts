// Names, text and product lists, which both dialects have.
import type { ProductSupport } from "../../src/messages/definition.js";
import { fault, quote, type Place, type Warn } from "../diagnostics.js";
import { LIMITS } from "../limits.js";

/** Names become identifiers and file names, so nothing but letters, digits and `_` gets through. */
export function checkName(name: string, place: Place, { mayStartWithDigit = false } = {}): string {
  if (!/^\w+$/.test(name)) throw fault(place, `invalid name ${quote(name)}: use only letters, digits and "_"`);
  if (!mayStartWithDigit && /^\d/.test(name)) throw fault(place, `invalid name ${quote(name)}: it starts with a digit`);
  if (name === "__proto__") throw fault(place, `invalid name ${quote(name)}: JavaScript reserves it`);
  if (name.length > LIMITS.nameLength) {
    throw fault(place, `the name ${quote(name)} is over the limit of ${LIMITS.nameLength} characters`);
  }
  return name;
}

/** Joiners stay, since emoji and some scripts are spelt with them. */
const INVISIBLE = /(?:(?!\p{Join_Control})[\s\p{Cc}\p{Cf}])+/gu;

/** One paragraph a line, without repeats, runs of spaces or invisible characters. */
export function paragraphs(...parts: readonly (string | null | undefined)[]): string {
  const tidy = parts.map((part) => (part ?? "").replace(INVISIBLE, " ").trim());
  return [...new Set(tidy)].filter(Boolean).join("\n");
}

export const upperFirst = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

const PRODUCT = /^(?:0x)?([\da-f]{1,4})(?::(\d[\w.-]*)?(?::(\d[\w.-]*))?)?$/i;

export function parseSupport(text: string, place: Place, warn: Warn): ProductSupport[] | undefined {
  const products: ProductSupport[] = [];
  for (const entry of text.replace(/\s/g, "").split(";")) {
    if (["", "none", "drones"].includes(entry)) continue;
    const [, id, since, until] = PRODUCT.exec(entry) ?? [];
    if (id) products.push({ id: id.toLowerCase().padStart(4, "0"), since, until });
    else warn(place, `the supported product ${quote(entry)} is left out: expected a product id such as 0914:1.2.0`);
  }
  return products.length > 0 ? products : undefined;
}
