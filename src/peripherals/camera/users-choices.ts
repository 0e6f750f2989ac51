import type { Logger } from "../../base/logger.js";
import { formatValue } from "../../base/format.js";
import { isSameValue } from "../setting-values.js";

type Values = Readonly<Record<string, unknown>>;

/** What the user has set of values that hang together. A change to one can cost another, and that must be said. */
export class UsersChoices {
  readonly #name: string;
  readonly #logger: Logger;
  readonly #chosen = new Map<string, { readonly value: unknown; isInForce: boolean }>();

  /** @param name As a script spells the setting. */
  constructor(name: string, logger: Logger) {
    this.#name = name;
    this.#logger = logger;
  }

  /** @param reported What the drone has now. */
  note(asked: Values, reported: Values): void {
    for (const [key, value] of Object.entries(asked)) {
      if (value !== undefined) this.#chosen.set(key, { value, isInForce: isSameValue(value, reported[key]) });
    }
  }

  /** Call it for each report, unless a change is still on its way. What a report leaves out does not count now. */
  review(reported: Values): void {
    const losses: string[] = [];
    for (const [key, choice] of this.#chosen) {
      if (isSameValue(choice.value, reported[key])) choice.isInForce = true;
      else if (choice.isInForce && reported[key] !== undefined) {
        this.#chosen.delete(key);
        losses.push(`${key} was set to ${formatValue(choice.value)} and is now ${formatValue(reported[key])}`);
      }
    }
    if (losses.length > 0) this.#logger.warn?.(`Another change has altered ${this.#name}: ${losses.join(", ")}.`);
  }
}
