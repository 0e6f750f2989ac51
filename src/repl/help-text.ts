import { formatDuration } from "../base/duration.js";
import type { ArgumentHelp, Help } from "./help.js";
import { table, wrap } from "./text.js";

/** Beyond this many, and inside an object, an enum's values are named and not described. */
const MAX_DESCRIBED_VALUES = 12;
const LABEL_WIDTH = 10;

function argumentLines(list: readonly ArgumentHelp[], width: number, indent: string, seen: Set<string>): string[] {
  return list.flatMap(({ name, type, unit, noValue, description, values, fields = [] }) => {
    const inner = `${indent}    `;
    const marker = noValue === undefined ? "" : ` ${noValue} means no value.`;
    const lines = [`${indent}${name}: ${type}${unit ? `, in ${unit}` : ""}`, wrap(description + marker, width, inner)];
    if (values) {
      const rows = values.map((value) => [`"${value.name}"`, value.description] as const);
      const isBrief = rows.length > MAX_DESCRIBED_VALUES || indent.length > 2 || seen.has(rows.join());
      seen.add(rows.join());
      lines.push(isBrief ? wrap(rows.map(([name]) => name).join(", "), width, inner) : table(rows, width, inner));
    }
    return [...lines, ...argumentLines(fields, width, inner, seen)].filter(Boolean);
  });
}

function expectedLines({ replies, acknowledged }: Help): string[] {
  if (!replies) return [];
  if (replies.length > 0) return replies.map((line, index) => `${index > 0 ? "and " : ""}${line.join(" or ")}`);
  return [
    acknowledged
      ? "Only its acknowledgement, which says that the drone heard it and not that it obeyed."
      : "Nothing: it is not even acknowledged, and succeeds once it is sent.",
  ];
}

function modelLines({ models }: Help): string[] {
  if (!models) return [];
  const names = models.map(({ id, name = `product ${id}`, since, until }) => {
    const versions = [since && `from ${since}`, until && `until ${until}`].filter(Boolean).join(" ");
    return versions ? `${name} (${versions})` : name;
  });
  return [names.join(", ") || "The definitions name none in particular."];
}

/** A long example gets a line for each argument, and can still be pasted. */
function fitted(code: string, width: number): string[] {
  const [, opening, inside, closing] = /^([^{]*\{) (.*) (\}\)\))$/.exec(code) ?? [];
  if (code.length <= width || inside === undefined) return [code];
  const lines = [""];
  let depth = 0;
  for (const part of inside.split(/(?<=, )/)) {
    lines[lines.length - 1] += part;
    depth += part.split("{").length - part.split("}").length;
    if (depth === 0) lines.push("");
  }
  return [opening!, ...lines.filter(Boolean).map((line) => `  ${line.replace(/(, )?$/, ",")}`), closing!];
}

export function helpText(help: Help, width: number): string {
  const { deadlineMs, deadlineGrows, failures = [], state } = help;
  const lead = (label: string, index: number) => (index === 0 ? label : "").padEnd(LABEL_WIDTH);
  const prose = (label: string, lines: string[]) => lines.map((line, index) => wrap(line, width, lead(label, index)));
  const code = (label: string, lines: string[]) => lines.map((line, index) => lead(label, index) + line);
  const growth = deadlineGrows ? ", and more for the length of the move" : "";
  const example = help.example.flatMap((line) => fitted(line, width - LABEL_WIDTH));
  const sections = [
    [`${help.name}  (${help.deprecated ? "deprecated " : ""}${help.kind})`, wrap(help.description, width, "  ")],
    help.arguments.length > 0 ? ["Arguments", ...argumentLines(help.arguments, width, "  ", new Set())] : [],
    [
      ...prose("Expects", expectedLines(help)),
      ...prose(
        "Fails on",
        failures.map(({ reply, code }) => `${reply}, as ${code}`),
      ),
      ...prose("Deadline", deadlineMs === undefined ? [] : [formatDuration(deadlineMs) + growth]),
      ...prose("State", state === undefined ? [] : [state]),
      ...prose("Models", modelLines(help)),
    ],
    [
      ...code("Import", [help.import]),
      ...code("Example", help.hasPlaceholders ? ["// These values are placeholders.", ...example] : example),
    ],
  ];
  return sections
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}
