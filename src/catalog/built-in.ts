import { catalog } from "../../generated/index.js";
import type { Checked, CommandArgs, CommandName } from "../expect/names.js";
import { schemaOf } from "../messages/catalog.js";
import { MessageCommand } from "../messages/message-class.js";

export { catalog };

/** One of Voltige's own commands, found by name so that its module need not be loaded. */
export function builtInCommand<Name extends string>(
  name: Checked<Name, CommandName>,
  ...[args]: Record<string, never> extends CommandArgs<Name> ? [args?: CommandArgs<Name>] : [args: CommandArgs<Name>]
): MessageCommand {
  return new MessageCommand(schemaOf(catalog.get(name)), args ?? {});
}
