import { Writers, type WriterFunction } from "ts-morph";
import type { Declaration, Field, Message, Struct } from "../model.js";
import { fieldDocs } from "./docs.js";
import { labelOf, type Imports } from "./imports.js";
import { directionOf, type Direction, type Layout } from "./layout.js";

/** Writes the TypeScript types of one module. */
export class Types {
  constructor(
    private readonly layout: Layout,
    private readonly imports: Imports,
  ) {}

  /** `CommandClass<...>` or `EventClass<...>`. */
  messageClass(message: Message): string {
    const args = this.argumentsType(message);
    if (message.kind === "event") {
      return `${this.imports.runtime("EventClass")}<${[args, ...this.state(message, args)].join(", ")}>`;
    }
    const labelled = message.fields.map((field) => `${labelOf(field.name)}: ${this.field(field, "input")}`);
    const ordered = message.member ? `args?: ${args}` : labelled.join(", ");
    const replies = (message.replies?.at(-1) ?? []).flatMap(({ event }) => this.layout.model.messages.get(event) ?? []);
    const value = [...new Set(replies.map((event) => this.argumentsType(event)))].join(" | ") || "undefined";
    return `${this.imports.runtime("CommandClass")}<${args}, [${ordered}], ${value}>`;
  }

  /** What `by-name.ts` says of it. */
  summary(message: Message): string {
    const args = this.argumentsType(message);
    return message.kind === "command" ? args : `{ args: ${args}; state: ${this.state(message, args)[0] ?? args} }`;
  }

  argumentsObject(message: Message): WriterFunction {
    const isOptional = message.member !== undefined && message.kind === "command";
    return this.object(this.layout.model.argumentsOf(message), directionOf(message), () => isOptional);
  }

  structObject({ form, fields, selectedFields }: Struct, direction: Direction): WriterFunction {
    return this.object(fields, direction, (field) => {
      if (form !== "protobuf") return form === "multisetting";
      if (direction === "input" || selectedFields !== undefined) return true;
      if (field.repeated || field.mapKey) return false;
      return field.type === "struct" || field.wrapper === true || field.oneof !== undefined;
    });
  }

  private object(fields: readonly Field[], direction: Direction, isOptional: (field: Field) => boolean) {
    const properties = fields.map((field) => ({
      name: field.name,
      type: this.field(field, direction),
      isReadonly: direction === "received",
      hasQuestionToken: isOptional(field),
      docs: fieldDocs(field),
    }));
    return Writers.objectType({ properties });
  }

  private argumentsType(message: Message): string {
    const { member } = message;
    return this.named(member?.type === "struct" ? this.layout.model.structOf(member) : message, directionOf(message));
  }

  private state(event: Message, args: string): string[] {
    if (event.state?.list) return [`readonly ${args}[]`];
    const key = this.layout.model.argumentsOf(event).find(({ name }) => name === event.state?.key);
    return key ? [`ReadonlyMap<${this.field(key, "received")}, ${args}>`] : [];
  }

  private field(field: Field, direction: Direction): string {
    const item = this.item(field, direction);
    if (field.mapKey) return `{ readonly [key: string]: ${item} }`;
    if (!field.repeated) return item;
    return item.includes(" ") ? `readonly (${item})[]` : `readonly ${item}[]`;
  }

  private item(field: Field, direction: Direction): string {
    switch (field.type) {
      case "string":
        return "string";
      case "bool":
        return "boolean";
      case "binary":
        return "Uint8Array";
      case "i64":
      case "u64":
        return direction === "input" ? "bigint | number" : "bigint";
      case "struct":
        return this.named(this.layout.model.structOf(field), direction);
      case "enum":
      case "bitfield":
        return this.enumOrBits(field, direction);
      default:
        return "number";
    }
  }

  private enumOrBits(field: Field, direction: Direction): string {
    const declared = this.layout.model.enumOf(field);
    const names = this.named(declared, this.layout.typeName(declared, direction) ? direction : "received");
    if (direction === "input") return field.type === "enum" ? names : `${this.imports.runtime("Bits")}<${names}>`;
    const received = `${this.imports.runtime("Received")}<${names}>`;
    return field.type === "enum" ? received : `readonly ${received}[]`;
  }

  /** What has no fields has no type of its own. */
  private named(declaration: Declaration, direction: Direction): string {
    const name = this.layout.typeName(declaration, direction);
    return name ? this.imports.type(declaration.module, name) : this.imports.runtime("NoArguments");
  }
}
