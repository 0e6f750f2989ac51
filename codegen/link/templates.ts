import { didYouMean } from "../../src/base/spelling.js";
import type { ReplyTemplate, ValueTemplate } from "../../src/messages/definition.js";
import { Misfit, quote } from "../diagnostics.js";
import type { Field, Message, Model } from "../model.js";
import type { References } from "./references.js";

type Templates = Readonly<Record<string, ValueTemplate>>;

/** A reply as it was written: its event may be an id, and any value may be text. */
export interface LooseReply {
  readonly event: string | number;
  /** How to name the event if there is none. */
  readonly written?: string;
  readonly args?: Templates;
}

/** Checks a reply against its event and its command, and gives each value the type of its field. */
export function fitReply(reply: LooseReply, command: Message, references: References): ReplyTemplate {
  const found = references.find(reply.event);
  if (!found) throw new Misfit(`there is no event ${reply.written ?? reply.event}`);
  if (found.kind !== "event") throw new Misfit(`${found.name} is a command, not an event`);
  const event = references.use(reply.event) ?? found;
  const fitter = new Fitter(references.model, command);
  const args = fitter.fields(reply.args ?? {}, references.model.argumentsOf(event), event.name);
  return Object.keys(args).length > 0 ? { event: event.name, args } : { event: event.name };
}

export function fieldNamed(fields: readonly Field[], name: string, owner: string): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (field) return field;
  const names = fields.map((candidate) => candidate.name);
  throw new Misfit(`${owner} has no argument ${quote(name)}.${didYouMean(name, names)}`);
}

class Fitter {
  constructor(
    private readonly model: Model,
    private readonly command: Message,
  ) {}

  fields(templates: Templates, fields: readonly Field[], owner: string): Templates {
    return Object.fromEntries(
      Object.entries(templates).map(([name, template]) => [
        name,
        this.value(template, fieldNamed(fields, name, owner)),
      ]),
    );
  }

  private value(template: ValueTemplate, field: Field): ValueTemplate {
    if (typeof template !== "object" || isNames(template)) return this.literal(template, field);
    if ("anyOf" in template) return { anyOf: template.anyOf.map((one) => this.value(one, field)) };
    if ("not" in template) return { not: this.value(template.not, field) };
    if ("this" in template) {
      const source = fieldNamed(this.model.argumentsOf(this.command), template.this, this.command.name);
      if (shapeOf(source) === shapeOf(field)) return template;
      throw new Misfit(`${field.name} (${shapeOf(field)}) cannot equal this.${source.name} (${shapeOf(source)})`);
    }
    if (field.type !== "struct" || field.repeated || field.mapKey) throw new Misfit(`${field.name} has no fields`);
    const struct = this.model.structOf(field);
    return { fields: this.fields(template.fields, struct.fields, struct.name) };
  }

  private literal(value: string | number | boolean | readonly string[], field: Field): ValueTemplate {
    const text = isNames(value) ? value.join("|") : String(value);
    const misfit = () => new Misfit(`${field.name} (${shapeOf(field)}) cannot be ${quote(text)}`);
    if (field.repeated || field.mapKey) throw misfit();
    switch (field.type) {
      case "string":
        return text;
      case "enum":
        return this.valueName(text, field);
      case "bitfield":
        return this.bitNames(text, field);
      case "bool":
        if (!/^(true|false|0|1)$/i.test(text)) throw misfit();
        return /^(true|1)$/i.test(text);
      case "binary":
      case "struct":
        throw misfit();
      default: {
        const number = text === "" ? NaN : Number(text);
        const isFloat = field.type === "float" || field.type === "double";
        if (!(isFloat ? Number.isFinite(number) : Number.isSafeInteger(number))) throw misfit();
        return number;
      }
    }
  }

  private valueName(text: string, field: Field): string {
    const { name, values } = this.model.enumOf(field);
    const value =
      values.find((known) => known.name === text || known.fullName === text) ??
      values.find((known) => field.type === "enum" && String(known.number) === text);
    if (value) return value.name;
    const names = values.map((known) => known.name);
    throw new Misfit(`${name} has no value ${quote(text)}.${didYouMean(text, names)}`);
  }

  private bitNames(text: string, field: Field): string[] {
    return text === "" ? [] : text.split("|").map((name) => this.valueName(name.trim(), field));
  }
}

const isNames = (template: ValueTemplate): template is readonly string[] => Array.isArray(template);

/** Fields of one shape can be compared. Enums go by number. */
function shapeOf({ type, ref, repeated, mapKey }: Field): string {
  const isNumber = !["string", "binary", "struct", "bitfield"].includes(type);
  const item = isNumber ? "a number or enum" : type === "struct" ? `${ref}` : type;
  return mapKey ? `a map of ${item}` : repeated ? `a list of ${item}` : item;
}
