import { StructureKind, Writers } from "ts-morph";
import type { Enum, Message } from "../model.js";
import { enumDocs, messageDocs, plainDocs } from "./docs.js";
import { bindingOf, type Imports } from "./imports.js";
import { directionOf, flatName, type Layout, type ModuleLayout } from "./layout.js";
import { constant, multiline, type Code, type Statement } from "./statements.js";
import { Types } from "./types.js";

/** The declarations of one feature, class or protobuf package. */
export function moduleStatements(contents: ModuleLayout, layout: Layout, imports: Imports): Statement[] {
  return new ModuleWriter(contents, layout, imports).write();
}

class ModuleWriter {
  private readonly statements: Statement[] = [];
  /** Exported names that are no free identifier, such as `default`. */
  private readonly renamed = new Set<string>();
  private readonly types: Types;

  constructor(
    private readonly contents: ModuleLayout,
    private readonly layout: Layout,
    private readonly imports: Imports,
  ) {
    this.types = new Types(layout, imports);
  }

  write(): Statement[] {
    const { module, messages, structs, enums } = this.contents;
    for (const message of messages) {
      const name = this.layout.typeName(message, directionOf(message));
      if (name)
        this.addType(name, this.types.argumentsObject(message), plainDocs(`The arguments of \`${message.name}\`.`));
      if (module.form !== "protobuf") this.addConstant(message.localName, ...this.messageParts(message));
    }
    if (module.form === "protobuf") {
      this.addService(
        "Command",
        messages.filter(({ kind }) => kind === "command"),
      );
      this.addService(
        "Event",
        messages.filter(({ kind }) => kind === "event"),
      );
    }
    for (const struct of structs) {
      for (const direction of ["received", "input"] as const) {
        const name = this.layout.typeName(struct, direction);
        if (name) this.addType(name, this.types.structObject(struct, direction), plainDocs(struct.text));
      }
    }
    if (enums.length > 0) this.addEnums(enums);
    if (this.renamed.size > 0) {
      const namedExports = Array.from(this.renamed, (alias) => ({ name: bindingOf(alias), alias }));
      this.statements.push({ kind: StructureKind.ExportDeclaration, namedExports });
    }
    return this.statements;
  }

  private messageParts(message: Message): [type: string, initializer: string, docs: string[]] {
    const docs = messageDocs(message, this.layout.model.argumentsOf(message));
    return [this.types.messageClass(message), this.fromCatalog(message.kind, message.name), docs];
  }

  private fromCatalog(maker: "command" | "event" | "enumeration", name: string): string {
    return `${this.imports.runtime(maker)}(${this.imports.value("index", "catalog")}, ${JSON.stringify(name)})`;
  }

  private addService(name: "Command" | "Event", messages: readonly Message[]): void {
    if (messages.length === 0) return;
    const members = messages.map(
      (message) => [message.localName.slice(name.length + 1), ...this.messageParts(message)] as const,
    );
    this.addObject(name, members, `The ${name.toLowerCase()}s of \`${this.contents.module.name}\`.`);
  }

  private addEnums(enums: readonly Enum[]): void {
    const keys = new Set<string>();
    const members = enums.map((declared) => {
      const name = this.layout.typeName(declared, "received") ?? flatName(declared);
      const inputName = this.layout.typeName(declared, "input");
      const docs = enumDocs(declared);
      const type = `${this.imports.runtime("EnumObject")}<${bindingOf(name)}>`;
      const object = this.fromCatalog("enumeration", declared.name);
      const hasItsName = name === flatName(declared);
      this.addType(name, union(declared.values.map((value) => value.name)), docs);
      if (hasItsName) this.addConstant(name, type, object, plainDocs(`The names of \`${declared.name}\`.`));
      if (inputName) {
        const fullNames = union(declared.values.map((value) => value.fullName ?? value.name));
        this.addType(inputName, `${bindingOf(name)} | ${fullNames}`, plainDocs(`A short or full name of \`${name}\`.`));
      }
      // Two nested protobuf enums can flatten to one name.
      const key = keys.has(flatName(declared)) ? name : flatName(declared);
      keys.add(key);
      return [key, type, hasItsName ? bindingOf(name) : object, plainDocs(declared.text)] as const;
    });
    this.addObject("enums", members, "Every enum of this module, even those that share their name with a message.");
  }

  private addObject(
    name: string,
    members: readonly (readonly [string, string, string, string[]])[],
    text: string,
  ): void {
    const properties = members.map(([key, type, , docs]) => ({ name: key, type, docs, isReadonly: true }));
    const values = members.map(([key, , value]) => (key === value ? key : `${key}: ${value}`));
    this.addConstant(name, Writers.objectType({ properties }), multiline("{}", values), plainDocs(text));
  }

  private addConstant(name: string, type: Code, initializer: Code, docs: string[]): void {
    this.statements.push({ ...constant(bindingOf(name), type, initializer, docs), isExported: this.isFree(name) });
  }

  private addType(name: string, type: Code, docs: string[]): void {
    this.statements.push({
      kind: StructureKind.TypeAlias,
      name: bindingOf(name),
      isExported: this.isFree(name),
      type,
      docs,
    });
  }

  /** Whether the name can be declared as it is. If not, it is exported at the end. */
  private isFree(name: string): boolean {
    if (bindingOf(name) !== name) this.renamed.add(name);
    return !this.renamed.has(name);
  }
}

const union = (names: readonly string[]) => names.map((name) => JSON.stringify(name)).join(" | ") || "never";
