import { XMLParser, XMLValidator, type XMLMetaData } from "fast-xml-parser";
import { messageOf } from "../../src/base/errors.js";
import { fault, type Place } from "../diagnostics.js";
import { LIMITS } from "../limits.js";

export interface Element {
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  /** Its own text, without that of its children. */
  readonly text: string;
  readonly place: Place;
}

type ParsedNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ":@";
const ATTRIBUTE_PREFIX = "@";
const TEXT = "#text";
const METADATA = XMLParser.getMetaDataSymbol() as symbol;

export function parseXml(source: string, file: string): Element {
  // The text is decoded already, and a declaration after a blank line should do no harm.
  const text = source.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, " "));
  if (text.trim() === "") throw fault({ file, line: 1 }, "the file is empty");
  const placeAt = placesIn(text, file);
  checkWellFormed(text, file, placeAt(text.trimEnd().length));

  function toElements(nodes: readonly ParsedNode[], depth: number): Element[] {
    return nodes.flatMap((node) => {
      const tag = Object.keys(node).find((key) => key !== ATTRIBUTES);
      if (tag === undefined || tag === TEXT) return [];
      const place = placeAt((node[METADATA] as XMLMetaData | undefined)?.startIndex ?? 0);
      if (depth > LIMITS.nesting) throw fault(place, TOO_DEEP);
      const content = node[tag] as ParsedNode[];
      const attributes = Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>);
      return {
        tag,
        attributes: new Map(attributes.map(([name, value]) => [name.slice(ATTRIBUTE_PREFIX.length), value.trim()])),
        children: toElements(content, depth + 1),
        text: content.map((child) => (child[TEXT] as string | undefined) ?? "").join(""),
        place,
      };
    });
  }

  const [root, second] = toElements(parseNodes(text, file), 1);
  if (!root) throw fault({ file, line: 1 }, "broken XML: there is no root element");
  if (second) throw fault(second.place, "broken XML: a second root element");
  return root;
}

const TOO_DEEP = `elements are nested deeper than the limit of ${LIMITS.nesting}`;

function checkWellFormed(text: string, file: string, end: Place): void {
  const verdict = XMLValidator.validate(text);
  if (verdict === true) return;
  const { msg, line } = verdict.err;
  // For a file that is cut short, the validator gives line 1 and a list of the open elements.
  const open = /^Invalid '\[.*"([^"]+)"\s*\]' found/s.exec(msg)?.[1];
  if (open) throw fault(end, `broken XML: the file ends before </${open}>`);
  throw fault({ file, line }, `broken XML: ${msg.slice(0, 200)}`);
}

function parseNodes(text: string, file: string): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: ATTRIBUTE_PREFIX,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    // Also turns on numeric references, such as &#176;.
    htmlEntities: true,
    maxNestedTags: 4 * LIMITS.nesting,
    processEntities: {
      maxEntitySize: LIMITS.entityLength,
      maxExpandedLength: LIMITS.expandedLength,
      maxTotalExpansions: LIMITS.expandedLength,
    },
  });
  try {
    return parser.parse(text) as ParsedNode[];
  } catch (error) {
    const cause = messageOf(error);
    throw fault({ file }, cause.includes("nested tags") ? TOO_DEEP : `the XML is refused: ${cause.slice(0, 200)}`);
  }
}

function placesIn(text: string, file: string): (index: number) => Place {
  const lineEnds = Array.from(text.matchAll(/\n/g), (match) => match.index);
  return (index) => {
    let [low, high] = [0, lineEnds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((lineEnds[middle] ?? 0) < index) low = middle + 1;
      else high = middle;
    }
    return { file, line: low + 1 };
  };
}
