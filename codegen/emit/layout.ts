import { fault, quote, where } from "../diagnostics.js";
import {
  IMPORTED_FOLDER,
  type Declaration,
  type Enum,
  type Message,
  type Model,
  type Module,
  type Struct,
} from "../model.js";
import { sortedById } from "./tables.js";

/** A type as commands take it, or as events give it. */
export type Direction = "input" | "received";

const TAKEN_FILE_NAMES = ["index", "definitions", "descriptions", IMPORTED_FOLDER];
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** What one module holds, and the names that it exports. */
export class ModuleLayout {
  readonly messages: Message[] = [];
  readonly enums: Enum[] = [];
  readonly structs: Struct[] = [];
  readonly taken = new Set(["enums"]);

  constructor(readonly module: Module) {}

  get exportsNothing(): boolean {
    return this.messages.length + this.enums.length === 0 && this.structs.every(({ fields }) => fields.length === 0);
  }

  /** The wanted name, or the nearest that is free. */
  claim(wanted: string, suffix = "_"): string {
    let name = wanted;
    while (this.taken.has(name)) name += suffix;
    this.taken.add(name);
    return name;
  }
}

/** Decides the file and the exported name of everything in a model. */
export class Layout {
  readonly modules = new Map<string, ModuleLayout>();
  private readonly names = { input: new Map<Declaration, string>(), received: new Map<Declaration, string>() };

  constructor(readonly model: Model) {
    checkFileNames(model);
    for (const module of model.modules.values()) this.modules.set(module.path, new ModuleLayout(module));
    for (const message of sortedById(model.messages.values())) this.modules.get(message.module)?.messages.push(message);
    for (const declared of model.enums.values()) this.modules.get(declared.module)?.enums.push(declared);
    for (const struct of model.structs.values()) this.modules.get(struct.module)?.structs.push(struct);
    const used = { input: usedBy(model, "command"), received: usedBy(model, "event") };
    for (const module of this.modules.values()) this.name(module, used);
  }

  /** The type of an enum, a struct or a message's arguments. Nothing where no such type is declared. */
  typeName(declaration: Declaration, direction: Direction): string | undefined {
    return this.names[direction].get(declaration);
  }

  /** Messages choose first, then enums and structs, and last the names that we make up. */
  private name(layout: ModuleLayout, used: Record<Direction, Set<Declaration>>): void {
    const { input, received } = this.names;
    for (const { localName, place } of layout.messages) {
      // `await import()` would call an export named `then`.
      if (localName === "enums" || localName === "then") {
        throw fault(place, `a message cannot be named ${quote(localName)}: generated modules reserve the name`);
      }
      layout.taken.add(localName.replace(/\..*/, ""));
    }
    const structs = layout.structs.filter(({ fields }) => fields.length > 0);
    for (const declared of layout.enums) received.set(declared, layout.claim(flatName(declared), "Enum"));
    for (const struct of structs) {
      if (used.received.has(struct) || !used.input.has(struct))
        received.set(struct, layout.claim(flatName(struct), "Type"));
    }
    for (const declaration of [...layout.enums.filter(({ values }) => values[0]?.fullName), ...structs]) {
      if (used.input.has(declaration)) input.set(declaration, layout.claim(`${flatName(declaration)}Input`));
    }
    for (const message of layout.messages) {
      if (message.member ? message.member.type === "struct" : message.fields.length === 0) continue;
      this.names[directionOf(message)].set(message, layout.claim(`${flatName(message)}Args`));
    }
  }
}

export const directionOf = ({ kind }: Message): Direction => (kind === "command" ? "input" : "received");

export const flatName = ({ localName }: Declaration) => localName.replaceAll(".", "_");

/** The enums and structs that messages of this kind hold. A struct that no message holds counts as received. */
function usedBy(model: Model, kind: Message["kind"]): Set<Declaration> {
  const messages = [...model.messages.values()].filter((message) => message.kind === kind);
  const owners = new Set<Message | Struct>(messages);
  if (kind === "event") {
    const inputs = usedBy(model, "command");
    for (const struct of model.structs.values()) if (!inputs.has(struct)) owners.add(struct);
  }
  const enums = new Set<Enum>();
  for (const owner of owners) {
    for (const field of "member" in owner && owner.member ? [owner.member] : owner.fields) {
      if (field.type === "struct") owners.add(model.structOf(field));
      else if (field.ref) enums.add(model.enumOf(field));
    }
  }
  return new Set([...owners, ...enums]);
}

function checkFileNames({ modules }: Model): void {
  const byFoldedPath = new Map<string, Module>();
  for (const module of modules.values()) {
    const folded = module.path.toLowerCase();
    const refuse = (cause: string) => fault(module.place, `the name ${quote(module.name)} cannot be used: ${cause}`);
    const other = byFoldedPath.get(folded);
    if (other) throw refuse(`many disks cannot tell it from ${other.name}, at ${where(other.place)}`);
    if (TAKEN_FILE_NAMES.includes(folded)) throw refuse(`the generator writes its own "${folded}"`);
    if (folded.split("/").some((part) => WINDOWS_DEVICE.test(part))) throw refuse("Windows allows no such file");
    if (/\.d(\.|$)/.test(folded)) throw refuse("TypeScript would take its module for a declaration file");
    byFoldedPath.set(folded, module);
  }
}
