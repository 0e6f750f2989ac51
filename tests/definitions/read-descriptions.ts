import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import protobuf from "protobufjs";

/** Something that should be described, with its text; that is empty when the description is missing. */
export interface Description {
  name: string;
  text: string;
}

interface XmlElement {
  $?: { name?: string; desc?: string };
  "#text"?: string;
  comment?: XmlElement[];
}

export const definitionFiles = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(xml|proto)$/.test(file))
    .sort();

// Reads the files without the generator, so that a description which the generator drops is still checked.
export function readDescriptions(folder: string, file: string): Description[] {
  const source = readFileSync(join(folder, file), "utf8");
  if (file.endsWith(".xml")) return [...fromXml(xmlParser.parse(source), [])];
  return [...fromProtobuf(protobuf.parse(source, { keepCase: true }).root)];
}

const xmlParser = new XMLParser({
  ignoreAttributes: false,
  attributesGroupName: "$",
  attributeNamePrefix: "",
  alwaysCreateTextNode: true,
  parseTagValue: false,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

function* fromXml(element: XmlElement, parents: string[]): Generator<Description> {
  const name = element.$?.name;
  const path = name ? [...parents, name] : parents;
  if (name) {
    const text = `${element["#text"] ?? ""} ${element.comment?.[0]?.$?.desc ?? ""}`;
    yield { name: path.join("."), text: text.trim() };
  }
  for (const child of Object.values(element).filter(Array.isArray).flat()) yield* fromXml(child, path);
}

function* fromProtobuf(node: protobuf.ReflectionObject): Generator<Description> {
  const name = node.fullName.slice(1);
  if (node instanceof protobuf.Enum) {
    yield { name, text: node.options?.["(enum_doc)"] ?? "" };
    for (const value of Object.keys(node.values)) {
      yield { name: `${name}.${value}`, text: node.valuesOptions?.[value]?.["(enum_value_doc)"] ?? "" };
    }
  }
  if (node instanceof protobuf.Type) {
    yield { name, text: node.options?.["(message_doc)"] ?? "" };
    for (const field of node.fieldsArray) {
      // A command or event is described by its own type, when it has one.
      const ownType = node.nested?.[field.type]?.options?.["(message_doc)"];
      const isMessage = field.partOf?.name === "id";
      const text = field.options?.["(field_doc)"] ?? (isMessage ? ownType : undefined);
      yield { name: `${name}.${field.name}`, text: text ?? "" };
    }
  }
  if (node instanceof protobuf.Namespace) for (const child of node.nestedArray) yield* fromProtobuf(child);
}
