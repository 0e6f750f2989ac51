import { clamp } from "../../../base/numbers.js";
import { AXES, CENTRED, type Deflection } from "../../protocol.js";
import { type Intent, KEY_SHARE, ORDER_KEYS, STICK_KEYS } from "./bindings.js";
import { Pad } from "./gamepad.js";
import { LongPress } from "./long-press.js";

const POLL_MS = 25;

const isTyping = ({ target }: Event) => target instanceof HTMLInputElement && target.type === "search";

/** What the person is holding: keys, their pictures on the page, and a gamepad. Whatever could hide a release lets go. */
export class Hands {
  readonly held = new Set<string>();
  readonly pad = new Pad();
  readonly cut: LongPress;
  readonly #onIntent: (intent: Intent) => void;
  readonly #onChange: () => void;
  #isEnabled = false;
  #isShifted = false;
  #padHeld: ReadonlySet<Intent> = new Set();

  constructor(onIntent: (intent: Intent) => void, onChange: () => void) {
    this.#onIntent = onIntent;
    this.#onChange = onChange;
    this.cut = new LongPress(() => (onIntent("cut"), this.letGo()));
    addEventListener("keydown", (event) => this.#keyDown(event));
    addEventListener("keyup", ({ code, shiftKey, timeStamp }) => {
      this.#isShifted = shiftKey;
      this.release(code, timeStamp);
    });
    for (const name of ["blur", "pagehide", "contextmenu", "dragstart"]) addEventListener(name, () => this.letGo());
    for (const name of ["visibilitychange", "freeze"]) document.addEventListener(name, () => this.letGo());
    addEventListener("focusin", (event) => isTyping(event) && this.letGo());
    setInterval(() => this.#pollPad(), POLL_MS);
  }

  get isAttentive(): boolean {
    return this.#isEnabled && document.hasFocus() && !document.hidden;
  }

  get deflection(): Deflection {
    if (!this.isAttentive) return CENTRED;
    const sum = { ...this.pad.deflection };
    for (const code of this.held) {
      const [axis, direction = 0] = STICK_KEYS.get(code) ?? [];
      if (axis) sum[axis] += direction * (this.#isShifted || axis === "gimbal" ? 1 : KEY_SHARE);
    }
    for (const axis of AXES) sum[axis] = clamp(sum[axis], -1, 1);
    return sum;
  }

  setEnabled(isEnabled: boolean): void {
    if (isEnabled === this.#isEnabled) return;
    this.#isEnabled = isEnabled;
    this.letGo();
  }

  press(code: string, timeMs: number): void {
    if (!this.#isEnabled) return;
    const intent = ORDER_KEYS.get(code);
    if (intent) this.#act(intent, timeMs);
    this.held.add(code);
    this.#onChange();
  }

  release(code: string, timeMs: number): void {
    if (this.held.delete(code) && ORDER_KEYS.get(code) === "cut") this.cut.release(timeMs);
    this.#onChange();
  }

  /** A key that stays down does not come back: its repeats are ignored. */
  letGo(): void {
    this.held.clear();
    this.pad.distrust();
    this.#padHeld = this.pad.held;
    this.cut.cancel();
    this.#onChange();
  }

  #act(intent: Intent, timeMs: number): void {
    if (intent === "cut" || intent === "hover" || intent === "take-off-or-land") {
      for (const code of STICK_KEYS.keys()) this.held.delete(code);
      this.#onChange();
    }
    if (intent === "cut") this.cut.press(timeMs);
    else this.#onIntent(intent);
  }

  #keyDown(event: KeyboardEvent): void {
    const { code, target } = event;
    this.#isShifted = event.shiftKey;
    // A shortcut is the browser's, and a Mac reports no release while Command is down.
    if (event.metaKey || event.ctrlKey || event.altKey) return this.letGo();
    if (isTyping(event)) {
      if ((code === "Escape" || event.key === "Enter") && target instanceof HTMLElement) target.blur();
      if (code !== "Escape") return;
    }
    // On a button that was reached with Tab, these two press the button, and must not fly as well.
    if (target instanceof HTMLButtonElement && (event.key === "Enter" || code === "Space")) return;
    if (!this.#isEnabled || !(STICK_KEYS.has(code) || ORDER_KEYS.has(code))) return;
    event.preventDefault();
    if (!event.repeat) this.press(code, event.timeStamp);
  }

  #pollPad(): void {
    if (!this.isAttentive) return this.pad.distrust();
    this.pad.poll();
    const [before, now] = [this.#padHeld, this.pad.held];
    this.#padHeld = now;
    // A pad does not say when its button came up, so only the timer can tell that it was held long enough.
    if (before.has("cut") && !now.has("cut")) this.cut.cancel();
    for (const intent of now) if (!before.has(intent)) this.#act(intent, performance.now());
  }
}
