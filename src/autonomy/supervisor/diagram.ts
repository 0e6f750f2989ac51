import type { Chart, Row, StateNode } from "./chart.js";

const ANY = "any";

/** Whatever Mermaid might read as syntax or markup becomes one of its character codes. */
function escaped(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,()=_-]|(?<=direction) /giu, (character) => `#${character.codePointAt(0)};`);
}

function labelOf({ trigger, when, isCritical, to }: Row, index: number): string {
  const notes = [when && "conditional", isCritical && "critical", !to && "ignored"].filter(Boolean).join(", ");
  return escaped(`(${index + 1}) ${trigger.label}${notes && `, ${notes}`}`);
}

/** States get ids of their own, since a name may be one of Mermaid's words, or be used under two parents. */
export function mermaidOf({ root, states, rows }: Chart): string {
  const idOf = (node: StateNode) => (node === root ? ANY : `s${states.indexOf(node) + 1}`);
  function inside({ children, initial }: StateNode): string[] {
    const blocks = children.flatMap((node) => {
      const declaration = `state "${escaped(node.shortName)}" as ${idOf(node)}`;
      return node.initial ? [declaration, `state ${idOf(node)} {`, ...inside(node), "}"] : [declaration];
    });
    const ends = children.filter(({ definition }) => definition.final).map((node) => `${idOf(node)} --> [*]`);
    return [...blocks, `[*] --> ${idOf(initial!)}`, ...ends].map((line) => `  ${line}`);
  }
  const anyState = rows.some(({ from }) => from.includes(root)) ? [`  state "any state" as ${ANY}`] : [];
  const arrows = rows.flatMap((row, index) =>
    row.from.map((from) => `  ${idOf(from)} --> ${idOf(row.to ?? from)} : ${labelOf(row, index)}`),
  );
  return ["stateDiagram-v2", ...inside(root), ...anyState, ...arrows, ""].join("\n");
}
