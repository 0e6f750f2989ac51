import { catalog } from "../../generated/index.js";
import { CommandExpression } from "../expect/expression.js";
import type { Checked, CommandArgs, CommandName } from "../expect/names.js";
import { schemaOf } from "../messages/catalog.js";
import { MessageCommand } from "../messages/message-class.js";

export { catalog };

/** One of Voltige's own commands as an expression. */
export function builtInExpression<Name extends string>(
  ...given: Parameters<typeof builtInCommand<Name>>
): CommandExpression {
  const command = builtInCommand<Name>(...given);
  return new CommandExpression({ kind: "command", command, expected: command.expected });
}

/** One of Voltige's own commands, found by name so that its module need not be loaded. */
export function builtInCommand<Name extends string>(
  name: Checked<Name, CommandName>,
  ...[args]: Record<string, never> extends CommandArgs<Name> ? [args?: CommandArgs<Name>] : [args: CommandArgs<Name>]
): MessageCommand {
  return new MessageCommand(schemaOf(catalog.get(name)), args ?? {});
}
