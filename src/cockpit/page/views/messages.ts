import type { Line } from "../../protocol.js";
import { byId, make, refill } from "../dom.js";
import { minutes } from "../format.js";

const MARKS: Record<Line["kind"], string> = { received: "←", sent: "→", note: "·", problem: "!" };

function itemOf({ timeMs, kind, text }: Line): HTMLElement {
  // The feature and the class are in the tooltip, and the filter knows them.
  const brief = kind === "received" || kind === "sent" ? text.replace(/^\w+\.\w+\.(?=\w+\()/, "") : text;
  const item = make("li", kind, make("time", "", minutes(timeMs)), make("b", "", MARKS[kind]), make("span", "", brief));
  item.title = text;
  return item;
}

/** The message log. A filter also looks among the streams, of which there is one line each. */
export class Messages {
  #showsStreams = false;
  /** It follows new lines, unless the reader has scrolled away. */
  #isAtEnd = true;
  #followedTopPx = 0;
  #lines: readonly Line[] = [];
  #streams: readonly Line[] = [];

  constructor() {
    const list = byId("lines");
    list.addEventListener("scroll", () => {
      // Our own scrolling is reported later, when the list may have grown again.
      if (this.#isAtEnd && list.scrollTop === this.#followedTopPx) return;
      this.#isAtEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 24;
    });
    new ResizeObserver(() => this.#follow()).observe(list);
    byId("filter").addEventListener("input", () => this.#render());
    byId("streams").addEventListener("click", () => {
      this.#showsStreams = !this.#showsStreams;
      byId("streams").setAttribute("aria-pressed", String(this.#showsStreams));
      this.#render();
    });
  }

  show(lines: readonly Line[], streams: readonly Line[]): void {
    [this.#lines, this.#streams] = [lines, streams];
    this.#render();
  }

  #render(): void {
    const words = byId<HTMLInputElement>("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
    const all = this.#showsStreams
      ? this.#streams
      : words.length > 0
        ? [...this.#lines, ...this.#streams]
        : this.#lines;
    const shown = all.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
    const list = byId("lines");
    list.classList.toggle("narrowed", all !== this.#lines);
    const build = () => (shown.length > 0 ? shown.map(itemOf) : [make("li", "empty", "No messages.")]);
    if (refill(list, shown, build)) this.#follow();
  }

  #follow(): void {
    if (!this.#isAtEnd) return;
    const list = byId("lines");
    list.scrollTop = list.scrollHeight;
    this.#followedTopPx = list.scrollTop;
  }
}
