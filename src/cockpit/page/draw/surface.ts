export const COLOURS = {
  ink: "#f2f6fa",
  dim: "#8494a7",
  line: "#263241",
  well: "#080c11",
  accent: "#4fd6e8",
  amber: "#ffc247",
  green: "#56e39f",
  skyHigh: "#124a8c",
  skyLow: "#3f97dd",
  groundHigh: "#8a5a2b",
  groundLow: "#402812",
};

const FONT = getComputedStyle(document.body).fontFamily;

/** A canvas that fills its box at the screen's resolution, with its origin in the middle. */
export class Surface {
  readonly pen: CanvasRenderingContext2D;
  width = 0;
  height = 0;
  readonly #canvas: HTMLCanvasElement;
  #drawn = "";

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.pen = canvas.getContext("2d")!;
    new ResizeObserver(() => {
      [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    }).observe(canvas);
  }

  /** Clears it and calls `paint`, unless it already shows these values. */
  show(values: unknown, paint: () => void): void {
    const { width, height, pen } = this;
    const rounded = (_: string, value: unknown) => (typeof value === "number" ? value.toFixed(2) : value);
    const key = JSON.stringify([width, height, devicePixelRatio, values], rounded);
    if (key === this.#drawn || width < 40 || height < 40) return;
    this.#drawn = key;
    const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (size.width !== this.#canvas.width || size.height !== this.#canvas.height) Object.assign(this.#canvas, size);
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, size.width / 2, size.height / 2);
    pen.clearRect(-width, -height, 2 * width, 2 * height);
    pen.lineCap = pen.lineJoin = "round";
    pen.textBaseline = "middle";
    this.within(paint);
  }

  /** Whatever `paint` moves, turns or clips is put back afterwards. */
  within(paint: () => void): void {
    this.pen.save();
    paint();
    this.pen.restore();
  }

  /** Through points given as x, y, x, y, … */
  line(colour: string, width: number, ...xys: number[]): void {
    this.#trace(xys);
    this.#stroke(colour, width);
  }

  shape(fill: string, outline: string | undefined, ...xys: number[]): void {
    this.#trace(xys);
    this.pen.closePath();
    this.pen.fillStyle = fill;
    this.pen.fill();
    if (outline) this.#stroke(outline, 1.25);
  }

  circle(radius: number, fill: string | undefined, outline?: string, width = 1): void {
    this.pen.beginPath();
    this.pen.arc(0, 0, radius, 0, 2 * Math.PI);
    if (fill) this.pen.fillStyle = fill;
    if (fill) this.pen.fill();
    if (outline) this.#stroke(outline, width);
  }

  text(text: string, x: number, y: number, size: number, colour: string, align: CanvasTextAlign = "center"): void {
    Object.assign(this.pen, { font: `600 ${size}px ${FONT}`, fillStyle: colour, textAlign: align });
    this.pen.fillText(text, x, y);
  }

  #trace(xys: number[]): void {
    this.pen.beginPath();
    for (let at = 0; at < xys.length; at += 2) this.pen.lineTo(xys[at]!, xys[at + 1]!);
  }

  #stroke(strokeStyle: string, lineWidth: number): void {
    Object.assign(this.pen, { strokeStyle, lineWidth }).stroke();
  }
}
