// Data reaches the document only as text nodes and attribute values.

type Attributes = Readonly<Record<string, string | number>>;
export type Child = Node | string | false | undefined | readonly Child[];

function append(node: Element, child: Child): void {
  if (typeof child === "string" || child instanceof Node) node.append(child);
  else if (child) for (const each of child) append(node, each);
}

export function fill<Filled extends Element>(node: Filled, attributes: Attributes, ...children: Child[]): Filled {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  append(node, children);
  return node;
}

export const html = (tag: keyof HTMLElementTagNameMap, attributes: Attributes, ...children: Child[]): HTMLElement =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const hint = (text: string) => html("p", { class: "hint" }, text);

export function tableHead(...names: string[]): HTMLElement {
  const cells = names.map((name) => html("th", {}, name));
  return html("tr", {}, cells);
}

/** One of the style sheet's, which follow the light or dark scheme. */
export const colour = (name: string) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
