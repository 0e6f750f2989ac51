import type { ExhibitView, FlowPart } from "../../protocol.js";

const WIDTH = 300;
const ROW = 42;
const BOX_HEIGHT = 28;
const MAX_BOX_WIDTH = 150;
const CHARACTER_WIDTH = 6;

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function boxOf({ kind, name, rateHz, dropped }: FlowPart, x: number, y: number, width: number): SVGElement {
  const fit = (text: string) => {
    const room = Math.max(2, Math.floor(width / CHARACTER_WIDTH));
    return text.length > room ? `${text.slice(0, room - 1)}…` : text;
  };
  const rate = `${rateHz.toFixed(rateHz < 10 ? 1 : 0)} Hz`;
  return svg(
    "g",
    { class: rateHz > 0 ? "busy" : "", transform: `translate(${x} ${y})` },
    svg("title", {}, `${kind} ${name}: ${rate}, ${dropped} dropped`),
    svg("rect", { x: -width / 2, width, height: BOX_HEIGHT, rx: 5 }),
    svg("text", { y: 12 }, fit(name)),
    svg("text", { y: 23, class: "rate" }, fit(name === kind ? rate : `${rate} · ${kind}`)),
  );
}

/** A pipeline from top to bottom: each part is one row below the lowest of those that feed it. */
export function flowOf({ parts, edges }: ExhibitView & { kind: "pipeline" }): SVGElement {
  const depths = new Map<string, number>();
  for (const { id } of parts) {
    const feeders = edges.filter(({ to }) => to === id).map(({ from }) => depths.get(from) ?? -1);
    depths.set(id, Math.max(id === parts[0]!.id ? -1 : 0, ...feeders) + 1);
  }
  const places = new Map(
    parts.map(({ id }) => {
      const row = parts.filter((other) => depths.get(other.id) === depths.get(id));
      const slot = WIDTH / row.length;
      const x = slot * (row.findIndex((other) => other.id === id) + 0.5);
      return [id, { x, y: depths.get(id)! * ROW + 1, width: Math.min(MAX_BOX_WIDTH, slot - 8) }];
    }),
  );
  const wires = edges.flatMap((edge) => {
    const [from, to] = [places.get(edge.from), places.get(edge.to)];
    if (!from || !to) return [];
    const [middle, bottom] = [BOX_HEIGHT / 2, from.y + BOX_HEIGHT];
    const bend = to.y - from.y > ROW ? -MAX_BOX_WIDTH : 0;
    const d =
      to.y > from.y
        ? `M${from.x} ${bottom}C${from.x + bend} ${bottom + 9} ${to.x + bend} ${to.y - 9} ${to.x} ${to.y}m-3 -4l3 4 3 -4`
        : `M${from.x + from.width / 2} ${from.y + middle}H${WIDTH - 1}V${to.y + middle}H${to.x + to.width / 2}m4 -3l-4 3 4 3`;
    return svg("path", { d });
  });
  const boxes = parts.map((part) => {
    const { x, y, width } = places.get(part.id)!;
    return boxOf(part, x, y, width);
  });
  const height = Math.max(...depths.values()) * ROW + BOX_HEIGHT + 2;
  return svg("svg", { class: "flow", viewBox: `0 0 ${WIDTH} ${height}` }, ...wires, ...boxes);
}
