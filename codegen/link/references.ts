import { didYouMean } from "../../src/base/spelling.js";
import { splitXmlId } from "../../src/messages/definition.js";
import { builtInPath } from "../built-in.js";
import { fault, quote, type Warn } from "../diagnostics.js";
import { addOnce, IMPORTED_FOLDER, Model, type Declaration, type Field, type Message, type Struct } from "../model.js";
import { findInputs } from "../read/files.js";
import { readXml } from "../read/xml.js";

/**
 * Resolves what XML files say of each other. What belongs to a feature that is not among the inputs is copied from
 * Voltige's own definitions, so that the output stands alone.
 */
export class References {
  private builtInModel?: Model;

  constructor(
    readonly model: Model,
    private readonly warn: Warn,
  ) {}

  /** Checks the type of every argument, and fills in the multisettings. */
  resolveTypes(): void {
    for (const message of [...this.model.messages.values()]) {
      this.resolveArguments(message);
      for (const field of message.fields) this.checkBits(field);
    }
    for (const struct of [...this.model.structs.values()]) {
      if (struct.form === "multisetting") this.resolveMembers(struct);
    }
  }

  /** The message with this full name or id, wherever it is. */
  find(nameOrId: string | number): Message | undefined {
    const lookIn = (model: Model) =>
      typeof nameOrId === "string" ? model.messages.get(nameOrId) : model.messagesById.get(nameOrId);
    const own = lookIn(this.model);
    if (own) return own;
    const builtIn = lookIn(this.builtIn);
    if (!builtIn || this.isInput(builtIn)) return undefined;
    return this.model.xmlFeatures.has(splitXmlId(builtIn.id)[0]) ? undefined : builtIn;
  }

  /** As `find`, and makes the message a part of the model. */
  use(nameOrId: string | number): Message | undefined {
    const found = this.find(nameOrId);
    if (!found || this.model.messages.get(found.name) === found) return found;
    const copy = { ...this.imported(found), expectations: [] };
    this.model.addMessage(copy);
    this.resolveArguments(copy);
    return copy;
  }

  private get builtIn(): Model {
    if (this.builtInModel) return this.builtInModel;
    const model = new Model();
    for (const file of findInputs([builtInPath("xml")]).xml) readXml(file, model, () => {});
    return (this.builtInModel = model);
  }

  /** A feature among the inputs replaces ours as a whole: two releases are never mixed in one feature. */
  private isInput({ name }: Declaration): boolean {
    return this.model.modules.has(name.slice(0, name.indexOf(".")));
  }

  private imported<Item extends Declaration>(item: Item): Item {
    const path = `${IMPORTED_FOLDER}/${item.module}`;
    const module = this.builtIn.modules.get(item.module);
    if (module && !this.model.modules.has(path)) this.model.addModule({ ...module, path });
    return { ...item, module: path };
  }

  private resolveArguments(message: Message): void {
    for (const field of message.fields) {
      const types: ReadonlyMap<string, Declaration> = field.type === "struct" ? this.model.structs : this.model.enums;
      if (field.ref === undefined || types.has(field.ref)) continue;
      const builtIn = field.type === "struct" ? undefined : this.builtIn.enums.get(field.ref);
      if (builtIn && (!this.isInput(builtIn) || message.module.startsWith(`${IMPORTED_FOLDER}/`))) {
        this.model.addEnum(this.imported(builtIn));
        continue;
      }
      const name = field.ref.replace("generic.", "");
      const known = [...types.values()].filter(({ module }) => module === message.module).map((type) => type.localName);
      const kind = field.type === "struct" ? "multisetting" : "enum";
      const cause = `unknown type of ${field.name}: neither this feature nor generic has the ${kind} ${quote(name)}`;
      throw fault(field.place, `${cause}.${didYouMean(name, [...known, "list_flags"])}`);
    }
  }

  private checkBits(field: Field): void {
    const { bits } = field;
    const outside = bits && this.model.enumOf(field).values.find(({ number }) => number < 0 || number >= bits);
    if (outside) this.warn(field.place, `${field.name} has ${bits} bits, so it cannot hold ${quote(outside.name)}`);
  }

  private resolveMembers(multisetting: Struct): void {
    const byId = new Map<number, Field>();
    const names = new Set<string>();
    for (const member of multisetting.fields) {
      const message = this.use(member.ref ?? "");
      if (!message || message.member) throw fault(member.place, `the member ${quote(member.name)} is no XML message`);
      if (message.fields.some(({ type }) => type === "struct")) {
        throw fault(member.place, `the member ${message.name} holds a multisetting itself`);
      }
      addOnce(byId, message.id, member, "member");
      member.name = names.has(message.localName) ? message.name.replaceAll(".", "_") : message.localName;
      member.number = message.id;
      member.text ||= message.text;
      names.add(member.name);
      if (this.model.structs.get(message.name)?.form === "arguments") continue;
      const { name, text, place, fields } = message;
      const localName = `${multisetting.localName}_${member.name}`;
      this.model.addStruct({ name, localName, module: multisetting.module, text, place, form: "arguments", fields });
    }
  }
}
