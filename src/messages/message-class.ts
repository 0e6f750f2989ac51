import { invalidArgument, VoltigeError } from "../base/errors.js";
import { CommandExpression, EventExpression } from "../expect/expression.js";
import { formatCall, plural } from "../base/format.js";
import { adviceOnArguments } from "../base/olympe-forms.js";
import { isPlainObject } from "../base/options.js";
import type { Args, Command, Stage } from "../expect/vehicle.js";
import { encodeMessage } from "./codec.js";
import { MessagePattern } from "./matching.js";
import { expectedOf } from "./replies.js";
import type { MessageSchema } from "./schema.js";
import { checkArguments } from "./values.js";

/** A command with checked arguments, as the engine and the vehicle see it. */
export class MessageCommand implements Command {
  readonly schema: MessageSchema;
  readonly name: string;
  readonly shortName: string;
  readonly args: Args;
  readonly isFlight: boolean;
  readonly isEmergency: boolean;
  readonly mustNotRepeat: boolean;
  readonly expected: Stage;
  readonly bytes: Uint8Array;

  constructor(schema: MessageSchema, args: unknown) {
    const { flight } = schema.definition;
    this.schema = schema;
    this.name = schema.name;
    this.shortName = schema.shortName;
    this.args = checkArguments(schema, args, "command");
    this.isFlight = flight !== undefined && flight !== "stop" && flight !== "emergency";
    this.isEmergency = flight === "emergency";
    this.mustNotRepeat = flight === "move-by" || flight === "toggle";
    this.expected = expectedOf(schema, this.args);
    this.bytes = encodeMessage(schema, this.args);
  }

  toString(): string {
    return formatCall(this.shortName, this.args);
  }
}

/** The command in an expression that a message class has made. */
export function messageCommandOf(expression: CommandExpression): MessageCommand {
  const { command } = expression.plan;
  if (command instanceof MessageCommand) return command;
  throw invalidArgument(`${command.shortName} is not a message.`);
}

/** `moveBy(10, 0, 0, 0)` and `moveBy({ dX: 10, … })` both give the object. */
function namedArguments({ shortName, args, member }: MessageSchema, given: readonly unknown[]): unknown {
  const [first = {}] = given;
  const [only] = args.fields;
  // A lone multisetting is an object itself, so it is told from the named form by its keys.
  const isNamed = isPlainObject(first) && !(only?.type === "struct" && !member && !(only.name in first));
  if (given.length <= 1 && (member || isNamed)) return first;
  if (member) throw invalidArgument(`${shortName} takes one object; got ${plural(given.length, "argument")}.`);
  if (given.length > args.fields.length) {
    const takes = args.fields.length === 0 ? "no arguments" : args.fieldNames.join(", ");
    throw invalidArgument(`${shortName} takes ${takes}; got ${plural(given.length, "argument")}.`);
  }
  const named: Record<string, unknown> = {};
  given.forEach((value, index) => (named[args.fieldNames[index]!] = value));
  return named;
}

function createCommand(schema: MessageSchema, given: readonly unknown[]): CommandExpression {
  const command = new MessageCommand(schema, namedArguments(schema, given));
  return new CommandExpression({ kind: "command", command, expected: command.expected });
}

function createPattern(schema: MessageSchema, given: readonly unknown[]): EventExpression {
  if (given.length > 1) throw invalidArgument(`${schema.shortName} takes one object, of the fields to match.`);
  const wanted = checkArguments(schema, given[0] === undefined ? {} : given[0], "pattern");
  return new EventExpression(
    { kind: "event", pattern: new MessagePattern(schema, wanted, "user"), policy: "check_wait" },
    wanted,
  );
}

/** @internal */
export const schemasOfClasses = new WeakMap<object, MessageSchema>();

export function createMessageClass(schema: MessageSchema): object {
  const { kind } = schema.definition;
  const [create, Instance] = kind === "command" ? [createCommand, CommandExpression] : [createPattern, EventExpression];
  function message(...given: unknown[]) {
    try {
      return create(schema, given);
    } catch (problem) {
      if (!(problem instanceof VoltigeError) || problem.code !== "invalid-argument") throw problem;
      // Made again here, since the checks lie so deep that their stack ends before the user's line.
      const advice = adviceOnArguments(given);
      throw invalidArgument(advice ? `${schema.shortName}: ${advice}` : problem.message);
    }
  }
  schemasOfClasses.set(message, schema);
  return Object.defineProperties(message, {
    name: { value: schema.name },
    kind: { value: kind },
    [Symbol.hasInstance]: { value: (value: unknown) => value instanceof Instance && value.name === schema.name },
    [Symbol.for("nodejs.util.inspect.custom")]: {
      value: () => `[${kind} ${schema.name}(${schema.args.fieldNames.join(", ")})]`,
    },
  });
}
