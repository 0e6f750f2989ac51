// All text goes in as text nodes. Nothing here, or anywhere on the page, parses markup.

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function setText(id: string, text: string): void {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
}

export function setShown(element: HTMLElement, isShown: boolean): void {
  if (element.hidden === isShown) element.hidden = !isShown;
}

const shownValues = new WeakMap<Element, string>();

/** Builds the children anew if `value` has changed. Returns whether it has. */
export function refill(element: Element, value: unknown, build: () => (Node | string)[]): boolean {
  const json = JSON.stringify(value) ?? "";
  if (shownValues.get(element) === json) return false;
  shownValues.set(element, json);
  element.replaceChildren(...build());
  return true;
}

export function choice(label: string, isChosen: boolean, choose: () => void): HTMLButtonElement {
  const button = make("button", "", label);
  button.setAttribute("aria-pressed", String(isChosen));
  button.addEventListener("click", choose);
  return button;
}
