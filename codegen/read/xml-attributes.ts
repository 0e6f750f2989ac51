import { didYouMean } from "../../src/base/spelling.js";
import { fault, quote, type Warn } from "../diagnostics.js";
import { checkName, paragraphs } from "./values.js";
import type { Element } from "./xml-tree.js";

export function required(element: Element, attribute: string): string {
  const value = element.attributes.get(attribute);
  if (!value) throw fault(element.place, `<${element.tag}> has no ${attribute}`);
  return value;
}

export function nameOf(element: Element): string {
  return checkName(required(element, "name"), element.place);
}

export function integer(element: Element, attribute: string, min: number, max: number): number {
  const text = required(element, attribute);
  const value = /^(-?\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw fault(element.place, `the ${attribute} ${quote(text)} must be a whole number from ${min} to ${max}`);
}

/** The attribute's value if it is one of `known`, whose first is the default. A later release may have more. */
export function choice<Known extends string>(
  element: Element,
  attribute: string,
  known: readonly [Known, ...Known[]],
  warn: Warn,
): Known {
  const given = element.attributes.get(attribute) || known[0];
  const found = known.find((value) => value.toLowerCase() === given.toLowerCase());
  if (!found)
    warn(element.place, `unknown ${attribute} ${quote(given)} is read as "${known[0]}".${didYouMean(given, known)}`);
  return found ?? known[0];
}

export const childrenOf = (element: Element, ...tags: string[]) =>
  element.children.filter((child) => tags.includes(child.tag));

/** A misspelt <arg> would change the bytes that are sent, so no element is skipped in silence. */
export function warnOfOtherChildren(element: Element, known: readonly string[], warn: Warn): void {
  for (const { tag, place } of element.children) {
    if (tag === "comment" || known.includes(tag)) continue;
    warn(place, `unknown element <${tag}> in <${element.tag}> is left out.${didYouMean(tag, known)}`);
  }
}

export function commentAttribute(element: Element, attribute: string): string {
  return childrenOf(element, "comment")[0]?.attributes.get(attribute) ?? "";
}

export function descriptionOf(element: Element): string {
  const labelled = (label: string, attribute: string) => {
    const text = commentAttribute(element, attribute);
    return text && `${label} ${text}`;
  };
  const description = commentAttribute(element, "desc") || element.attributes.get("desc");
  const parts = [
    element.text,
    description || commentAttribute(element, "title"),
    labelled("Result:", "result"),
    labelled("Triggered", "triggered"),
  ];
  return paragraphs(...parts.flatMap((part) => part.split("\\n")));
}
