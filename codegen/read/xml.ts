import { didYouMean } from "../../src/base/spelling.js";
import { xmlId, type ScalarType, type StateDefinition } from "../../src/messages/definition.js";
import { fault, quote, type Warn } from "../diagnostics.js";
import { addOnce, type Declaration, type EnumValue, type Field, type Model, type Module } from "../model.js";
import { readText } from "./files.js";
import { checkName, parseSupport, upperFirst } from "./values.js";
import {
  childrenOf,
  choice,
  commentAttribute,
  descriptionOf,
  integer,
  nameOf,
  required,
  warnOfOtherChildren,
} from "./xml-attributes.js";
import { parseXml, type Element } from "./xml-tree.js";

const SCALARS: readonly ScalarType[] = [
  ...(["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64"] as const),
  ...(["float", "double", "string", "binary"] as const),
];

/** Adds one XML file to the model. What it refers to in other files is checked later, by the linker. */
export function readXml(file: string, model: Model, warn: Warn): void {
  const root = parseXml(readText(file, warn), file);
  if (root.tag !== "project" && root.tag !== "feature") {
    return warn(root.place, `the file is left out: its root is <${root.tag}>, not <feature> or <project>`);
  }
  new XmlReader(root, root.tag, model, warn).read();
}

class XmlReader {
  private readonly feature: Module;
  private readonly featureId: number;

  constructor(
    private readonly root: Element,
    form: "project" | "feature",
    private readonly model: Model,
    private readonly warn: Warn,
  ) {
    const name = nameOf(root);
    this.feature = { path: name, name, form, text: descriptionOf(root), place: root.place };
    this.featureId = integer(root, "id", 0, 255);
  }

  read(): void {
    const { root, feature, model } = this;
    model.addModule(feature);
    addOnce(model.xmlFeatures, this.featureId, feature, `feature id ${this.featureId}`);
    if (feature.form === "project") return this.readClasses();

    warnOfOtherChildren(root, ["enums", "multisettings", "msgs"], this.warn);
    const grouped = (group: string, ...tags: string[]) =>
      childrenOf(root, group).flatMap((element) => this.only(element, ...tags));
    for (const element of grouped("enums", "enum")) {
      model.addEnum({ ...declare(feature, nameOf(element), element), values: readValues(this.only(element, "value")) });
    }
    for (const element of grouped("multisettings", "multisetting")) this.readMultisetting(element);
    for (const element of grouped("msgs", "cmd", "evt")) this.readMessage(element, feature, 0, element.tag === "evt");
  }

  private only(element: Element, ...tags: string[]): Element[] {
    warnOfOtherChildren(element, tags, this.warn);
    return childrenOf(element, ...tags);
  }

  private readClasses(): void {
    const classes = new Map<number, Module>();
    for (const element of this.only(this.root, "class")) {
      const [project, name, id] = [this.feature.name, nameOf(element), integer(element, "id", 0, 255)];
      const [path, text, place] = [`${project}/${name}`, descriptionOf(element), element.place];
      const module: Module = { path, name: `${project}.${name}`, form: "class", text, place };
      this.model.addModule(module);
      addOnce(classes, id, module, `class id ${id}`);
      for (const message of this.only(element, "cmd")) this.readMessage(message, module, id, /state|event/i.test(name));
    }
  }

  private readMultisetting(element: Element): void {
    const fields = this.only(element, "member").map((member): Field => {
      const ref = required(member, "link");
      return { name: ref, type: "struct", ref, text: descriptionOf(member), place: member.place };
    });
    this.model.addStruct({ ...declare(this.feature, nameOf(element), element), form: "multisetting", fields });
  }

  private readMessage(element: Element, module: Module, classId: number, isEvent: boolean): void {
    const { warn } = this;
    const declaration = declare(module, nameOf(element), element);
    warnOfOtherChildren(element, ["arg", "expectations"], warn);
    const byName = new Map<string, Field>();
    for (const argument of childrenOf(element, "arg")) {
      const field = this.readArgument(argument, module, declaration.localName);
      addOnce(byName, field.name, field, "argument name");
    }
    const fields = [...byName.values()];
    const buffer = choice(element, "buffer", ["ACK", "NON_ACK", "HIGH_PRIO"], warn);
    const isNotice = choice(element, "content", ["UPDATE", "NOTIFICATION"], warn) === "NOTIFICATION";
    this.model.addMessage({
      ...declaration,
      id: xmlId(this.featureId, classId, integer(element, "id", 0, 0xffff)),
      kind: isEvent ? "event" : "command",
      fields,
      buffer: buffer === "ACK" ? undefined : buffer,
      persistent: choice(element, "timeout", ["POP", "RETRY"], warn) === "RETRY" || undefined,
      deprecated: choice(element, "deprecated", ["false", "true"], warn) === "true" || undefined,
      support: parseSupport(commentAttribute(element, "support"), element.place, warn),
      notice: (isEvent && isNotice) || undefined,
      state: isEvent ? readState(element, fields, warn) : undefined,
      expectations: childrenOf(element, "expectations")
        .flatMap((expectations) => this.only(expectations, "immediate", "delayed"))
        .sort((a, b) => Number(a.tag === "delayed") - Number(b.tag === "delayed"))
        .map(({ text, place }) => ({ text, place, means: "success" })),
    });
  }

  private readArgument(element: Element, module: Module, messageName: string): Field {
    const type = required(element, "type");
    const field = { name: nameOf(element), text: descriptionOf(element), place: element.place };
    const inlineValues = type === "enum" ? this.only(element, "enum") : this.only(element);
    const scalar = SCALARS.find((known) => known === type);
    if (scalar) return { ...field, type: scalar };
    if (type === "enum") {
      const declaration = declare(module, `${upperFirst(messageName)}_${upperFirst(field.name)}`, element);
      this.model.addEnum({ ...declaration, values: readValues(inlineValues) });
      return { ...field, type, ref: declaration.name };
    }

    const [, kind, width, name] = /^(enum|multisetting|bitfield:u(8|16|32|64)):(\w+)$/.exec(type) ?? [];
    if (!name) throw fault(element.place, `unknown type ${quote(type)} of ${field.name}.${didYouMean(type, SCALARS)}`);
    const own = `${this.feature.name}.${name}`;
    const isOwn = (kind === "multisetting" ? this.model.structs : this.model.enums).has(own);
    const ref = isOwn ? own : `generic.${name}`;
    if (width) return { ...field, type: "bitfield", ref, bits: Number(width) as Field["bits"] };
    return { ...field, type: kind === "enum" ? "enum" : "struct", ref };
  }
}

function declare(module: Module, localName: string, element: Element): Declaration {
  const name = `${module.name}.${localName}`;
  return { name, localName, module: module.path, text: descriptionOf(element), place: element.place };
}

function readValues(elements: readonly Element[]): EnumValue[] {
  const byName = new Map<string, EnumValue>();
  const byNumber = new Map<number, EnumValue>();
  let number = -1;
  for (const element of elements) {
    number = element.attributes.has("val") ? integer(element, "val", -(2 ** 31), 2 ** 31 - 1) : number + 1;
    if (number === 2 ** 31) throw fault(element.place, "the value's number does not fit in 32 bits");
    const name = checkName(required(element, "name"), element.place, { mayStartWithDigit: true });
    const value = { name, number, text: descriptionOf(element), place: element.place };
    addOnce(byName, name, value, "value name");
    addOnce(byNumber, number, value, `value number ${number}`);
  }
  return [...byName.values()];
}

function readState(element: Element, fields: readonly Field[], warn: Warn): StateDefinition | undefined {
  const type = element.attributes.get("type") || "NONE";
  if (type === "NONE") return undefined;
  const flags = fields.find(({ name, ref }) => name === "list_flags" || ref === "generic.list_flags")?.name;
  if (type === "LIST_ITEM") return { list: true, flags };
  const [kind, key = fields[0]?.name] = type.split(":").map((part) => part.trim());
  if (kind === "MAP_ITEM" && fields.some(({ name }) => name === key)) return { key, flags };
  const cause = kind === "MAP_ITEM" ? "its key is no argument of the event" : "expected LIST_ITEM or MAP_ITEM:key";
  warn(element.place, `the type ${quote(type)} is left out: ${cause}`);
  return undefined;
}
