import { invalidArgument } from "../base/errors.js";
import { adviceOnOption } from "../base/olympe-forms.js";
import { type Source, walk } from "./syntax.js";

/** Python's `TakeOff(_timeout=5)` is valid JavaScript, which would make a variable and pass 5 as an argument. */
export function refuseOlympeKeywords({ program }: Source): void {
  walk(program, (node, _, role) => {
    if (role !== "arguments" || node.type !== "AssignmentExpression" || node.left.type !== "Identifier") return;
    const advice = adviceOnOption(node.left.name, node.right.type === "Literal" ? node.right.value : undefined);
    if (advice) throw invalidArgument(advice);
  });
}
