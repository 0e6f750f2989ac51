import protobuf from "protobufjs";
import { didYouMean } from "../../src/base/spelling.js";
import type { FieldDefinition } from "../../src/messages/definition.js";
import { fault, quote, where, type Warn } from "../diagnostics.js";
import type { Declaration, EnumValue, Field, Model } from "../model.js";
import type { Inputs } from "./files.js";
import { loadProtoFiles, typesIn, type Declared, type ProtoFile } from "./proto-files.js";
import { commentText, docOf } from "./proto-options.js";
import { isService, SCALARS, shortNames, WRAPPERS } from "./proto-rules.js";
import { serviceMessages } from "./proto-service.js";
import { checkName } from "./values.js";

/** Adds the `.proto` inputs to the model, with those types of their imports that they use. */
export function readProtobuf(inputs: Inputs, model: Model, warn: Warn): void {
  if (inputs.proto.length > 0) new ProtoReader(model, warn, inputs.mission).read(loadProtoFiles(inputs, warn));
}

class ProtoReader {
  private readonly declared = new Map<string, Declared>();
  /** The types that go into the model. It grows while it is walked, as fields bring in more. */
  private readonly used = new Set<Declared>();

  constructor(
    private readonly model: Model,
    private readonly warn: Warn,
    private readonly mission: string | undefined,
  ) {}

  read(files: readonly ProtoFile[]): void {
    for (const file of files) for (const type of file.types) this.declare(file, type, type.name);
    for (const declared of this.declared.values()) {
      if (!declared.file.isInput) continue;
      if (isService(declared.type)) this.readService({ ...declared, type: declared.type });
      else this.used.add(declared);
    }
    for (const declared of this.used) {
      const { type } = declared;
      if (type instanceof protobuf.Enum) this.readEnum({ ...declared, type });
      else this.readStruct({ ...declared, type });
    }
  }

  private declare(file: ProtoFile, type: Declared["type"], localName: string): void {
    const name = file.packageName ? `${file.packageName}.${localName}` : localName;
    const first = this.declared.get(name);
    // An input is the newer statement of what an import also declares.
    if (first && !file.isInput) return;
    if (first) {
      const firstPlace = where(first.file.placeOf(first.localName));
      throw fault(file.placeOf(localName), `duplicate type name ${name}: it is also at ${firstPlace}`);
    }
    this.declared.set(name, { name, localName, type, file });
    if (type instanceof protobuf.Enum) return;
    for (const nested of typesIn(type)) this.declare(file, nested, `${localName}.${nested.name}`);
  }

  private declaration({ name, localName, type, file }: Declared): Declaration {
    const module = this.model.modules.get(file.module.path);
    // Several files may make up one module.
    if (module?.form !== "protobuf") this.model.addModule(file.module);
    return { name, localName, module: file.module.path, text: docOf(type), place: file.placeOf(localName) };
  }

  private readEnum(declared: Declared<protobuf.Enum>): void {
    const { type, file, localName } = declared;
    const short = shortNames(type.name, Object.keys(type.values));
    const values = Object.entries(type.values).map(([name, number], index): EnumValue => {
      const place = file.placeOf(`${localName}.${name}`);
      const option: unknown = type.valuesOptions?.[name]?.["(enum_value_doc)"];
      const text = commentText(type.comments[name], typeof option === "string" ? option : "");
      checkName(name, place);
      return { name: short?.[index] ?? name, number, fullName: short && name, text, place };
    });
    this.model.addEnum({ ...this.declaration(declared), values });
  }

  private readStruct(declared: Declared<protobuf.Type>): void {
    const all = [...declared.type.fieldsArray].sort((a, b) => a.id - b.id);
    const selected = all.find((field) => field.name === "selected_fields" && field.map);
    const fields = all.filter((field) => field !== selected).map((field) => this.readField(field, declared));
    this.model.addStruct({ ...this.declaration(declared), form: "protobuf", fields, selectedFields: selected?.id });
  }

  private readField(field: protobuf.Field, owner: Declared): Field {
    const place = owner.file.placeOf(`${owner.localName}.${field.name}`);
    if (field.id < 1 || field.id >= 2 ** 29) throw fault(place, `${field.id} is no valid field number`);
    const type = this.typeOf(field.type, owner);
    if (!type) {
      const known = [...SCALARS.keys(), ...Array.from(this.declared.values(), ({ type }) => type.name)];
      throw fault(place, `unknown type ${quote(field.type)} of ${field.name}.${didYouMean(field.type, known)}`);
    }
    return {
      name: checkName(field.name, place),
      ...type,
      number: field.id,
      repeated: field.repeated || undefined,
      mapKey: field instanceof protobuf.MapField ? (SCALARS.get(field.keyType) as Field["mapKey"]) : undefined,
      oneof: field.partOf?.name,
      text: docOf(field),
      place,
    };
  }

  private typeOf(name: string, owner: Declared): Omit<FieldDefinition, "name"> | undefined {
    const scalar = SCALARS.get(name);
    if (scalar) return scalar;
    const wrapped = WRAPPERS.get(name.replace(/^\./, ""));
    if (wrapped) return { type: wrapped, wrapper: true };
    const found = this.lookUp(name, owner);
    if (!found) return undefined;
    this.used.add(found);
    return { type: found.type instanceof protobuf.Enum ? "enum" : "struct", ref: found.name };
  }

  /** From the innermost scope outwards. */
  private lookUp(name: string, owner: Declared): Declared | undefined {
    if (name.startsWith(".")) return this.declared.get(name.slice(1));
    const scope = owner.name.split(".");
    for (let length = scope.length; length >= 0; length--) {
      const found = this.declared.get([...scope.slice(0, length), name].join("."));
      if (found) return found;
    }
    return undefined;
  }

  private readService(service: Declared<protobuf.Type>): void {
    const { module: path, text } = this.declaration(service);
    const module = this.model.modules.get(path);
    if (module) module.text ||= text;
    const all = service.type.fieldsArray.map((field) => {
      const member = this.readField(field, service);
      if (!field.partOf)
        this.warn(member.place, `${field.name} is left out: it is not in the oneof of ${service.name}`);
      if (field.id > 0xffff) throw fault(member.place, `the message number ${field.id} is over 65535`);
      return { field, member, content: this.declared.get(member.ref ?? "") };
    });
    const members = all.filter(({ field }) => field.partOf);
    for (const message of serviceMessages(service, members, this.mission, this.warn)) this.model.addMessage(message);
  }
}
