// The keys, drawn as they lie on the keyboard. They light up when held, and can be pressed with a finger.
import type { Offer, PanelTraits } from "../../protocol.js";
import { byId, make, refill, setShown } from "../dom.js";
import type { Hands } from "../input/hands.js";

const FACES = new Map(Object.entries({ ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" }));
const USUAL_WORDS = { up: "Take off", down: "Land", stay: "Hover", lift: "Climb" };
const PAD_HELP = "Gamepad: left stick climbs and turns, right stick tilts · A is Enter, X is Space, B is Esc";

interface LayoutSource {
  readonly keyboard?: { getLayoutMap?(): Promise<ReadonlyMap<string, string>> };
}

export class Legend {
  readonly #hands: Hands;
  readonly #caps = new Map<string, HTMLElement>();
  readonly #dots = { tilt: make("i", ""), lift: make("i", "") };
  /** What is printed on this keyboard's keys, where the browser tells. */
  #letters: ReadonlyMap<string, string> | undefined;

  constructor(hands: Hands) {
    this.#hands = hands;
    (navigator as LayoutSource).keyboard?.getLayoutMap?.().then(
      (letters) => (this.#letters = letters),
      () => {},
    );
  }

  show(offer: Offer | undefined, traits: PanelTraits, isIdle: boolean): void {
    const [keys, hands] = [byId("keys"), this.#hands];
    setShown(keys, offer !== undefined);
    if (!offer) return;
    const words = traits.keys ?? USUAL_WORDS;
    const layout = [words.lift, offer.hasGimbal, offer.hasCamera, offer.sticksAreWith, hands.pad.isPresent];
    const labels = this.#labelsOf(offer, words);
    refill(keys, [layout, this.#letters?.size], () => this.#build(offer, words.lift));
    keys.classList.toggle("idle", isIdle);
    for (const [code, cap] of this.#caps) {
      cap.classList.toggle("held", code === "Escape" ? hands.cut.isHeld : hands.held.has(code));
      const label = labels.get(code);
      if (label && cap.nextSibling!.textContent !== label) cap.nextSibling!.textContent = label;
    }
    const { roll, pitch, yaw, gaz } = hands.deflection;
    this.#dots.tilt.style.translate = `${roll * 200}% ${-pitch * 200}%`;
    this.#dots.lift.style.translate = `${yaw * 200}% ${-gaz * 200}%`;
  }

  #labelsOf(
    { isOnGround, isRecording, sticksAreWith }: Offer,
    { up, down, stay }: typeof USUAL_WORDS,
  ): Map<string, string> {
    return new Map([
      ["Enter", isOnGround ? up : down],
      ["Space", stay],
      ["Escape", "Hold to cut motors"],
      ["KeyR", "Gimbal up"],
      ["KeyF", "Gimbal down"],
      ["KeyP", "Photo"],
      ["KeyV", isRecording ? "End video" : "Record"],
      ["KeyC", sticksAreWith === "cockpit" ? "Give sticks" : "Take sticks"],
    ]);
  }

  #build({ hasGimbal, hasCamera, sticksAreWith }: Offer, lift: string): HTMLElement[] {
    // A picture of a key that goes away under a finger hears of no release.
    if (this.#caps.size > 0) this.#hands.letGo();
    this.#caps.clear();
    const stick = (caption: string, dot: HTMLElement, ...codes: string[]) =>
      make(
        "div",
        "stick",
        make("div", "cluster", ...codes.map((code) => this.#cap(code))),
        make("span", "well", dot),
        make("p", "", caption),
      );
    const list = (...codes: string[]) =>
      make("div", "list", ...codes.flatMap((code) => [this.#cap(code), make("span", "")]));
    const extras = [
      ...(hasGimbal ? [list("KeyR", "KeyF", ...(sticksAreWith ? ["KeyC"] : []))] : sticksAreWith ? [list("KeyC")] : []),
      ...(hasCamera ? [list("KeyP", "KeyV")] : []),
    ];
    return [
      stick("Tilt · Shift for full", this.#dots.tilt, "KeyW", "KeyA", "KeyS", "KeyD"),
      stick(`${lift} · turn`, this.#dots.lift, "ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight"),
      list("Enter", "Space", "Escape"),
      ...extras,
      ...(this.#hands.pad.isPresent ? [make("p", "pad", PAD_HELP)] : []),
    ];
  }

  #cap(code: string): HTMLElement {
    const letter = code.startsWith("Key") ? (this.#letters?.get(code) ?? code.slice(3)).toUpperCase() : code;
    const cap = make("kbd", code === "Escape" ? "cut" : "", FACES.get(code) ?? letter);
    cap.dataset.code = code;
    cap.addEventListener("pointerdown", ({ button, pointerId, timeStamp }) => {
      if (button !== 0) return;
      cap.setPointerCapture(pointerId);
      this.#hands.press(code, timeStamp);
    });
    for (const name of ["pointerup", "pointercancel", "lostpointercapture"])
      cap.addEventListener(name, ({ timeStamp }) => this.#hands.release(code, timeStamp));
    this.#caps.set(code, cap);
    return cap;
  }
}
