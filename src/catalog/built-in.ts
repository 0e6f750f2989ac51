import { catalog } from "../../generated/index.js";
import type { Args } from "../expect/vehicle.js";
import { schemaOf } from "../messages/catalog.js";
import { MessageCommand } from "../messages/message-class.js";

export { catalog };

/** One of Voltige's own commands, found by name so that its module need not be loaded. */
export function builtInCommand(name: string, args: Args = {}): MessageCommand {
  return new MessageCommand(schemaOf(catalog.get(name)), args);
}
