import { type Chart, isWithin, leafOf, type Row, type StateNode } from "./chart.js";

/** Whatever Mermaid might read as syntax or markup becomes one of its character codes. */
function escaped(text: string): string {
  const special = /[^\p{L}\p{N} .,()=_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=direction) /giu;
  return text.replace(special, (character) => `#${character.codePointAt(0)};`);
}

function labelOf({ trigger, when, isCritical, to }: Row, index: number): string {
  const notes = [when && "conditional", isCritical && "critical", !to && "ignored"].filter(Boolean).join(", ");
  return escaped(`(${index + 1}) ${trigger.label}${notes && `, ${notes}`}`);
}

/** States get ids of their own, since a name may be one of Mermaid's words, or be used under two parents. */
export function mermaidOf({ root, states, rows }: Chart): string {
  const idOf = (node: StateNode) => `s${states.indexOf(node) + 1}`;
  const withAnyState = new Set<StateNode>();

  /** Mermaid cannot draw an arrow between a box and what is in it. */
  function endsOf(from: StateNode, to: StateNode): string {
    const isInward = from === root || (to !== from && isWithin(to, from));
    if (!isInward) return `${idOf(from)} --> ${idOf(to !== from && isWithin(from, to) ? leafOf(to) : to)}`;
    withAnyState.add(from);
    return `${idOf(from)}any --> ${to === root ? `${idOf(root)}any` : idOf(to)}`;
  }

  function inside(parent: StateNode): string[] {
    const blocks = parent.children.flatMap((node) => {
      const declaration = `state "${escaped(node.shortName)}" as ${idOf(node)}`;
      return node.initial ? [declaration, `state ${idOf(node)} {`, ...inside(node), "}"] : [declaration];
    });
    const anyState = withAnyState.has(parent) ? [`state "any state" as ${idOf(parent)}any`] : [];
    const ends = parent.children.filter(({ definition }) => definition.final).map((node) => `${idOf(node)} --> [*]`);
    return [...blocks, ...anyState, `[*] --> ${idOf(parent.initial!)}`, ...ends].map((line) => `  ${line}`);
  }

  // Rows with the same ends share an arrow: of a state's loops, Mermaid shows only the last.
  const labels = new Map<string, string[]>();
  for (const [index, row] of rows.entries()) {
    for (const ends of new Set(row.from.map((from) => endsOf(from, row.to ?? from)))) {
      labels.set(ends, [...(labels.get(ends) ?? []), labelOf(row, index)]);
    }
  }
  const arrows = [...labels].map(([ends, texts]) => `  ${ends} : ${texts.join("<br>")}`);
  return ["stateDiagram-v2", ...inside(root), ...arrows, ""].join("\n");
}
