// Beside a script: its actions as a tree, and whatever autonomy runs.
import type { Branch, Details, ExhibitView } from "../../protocol.js";
import { byId, make, refill, setText } from "../dom.js";
import { flowOf } from "./flow.js";

function treeOf(branches: readonly Branch[]): HTMLElement {
  const item = ({ label, status, detail, notes, parts }: Branch) => {
    const isBrief = status === "succeeded";
    const texts = [...(isBrief || status === "not-started" ? [] : [detail]), ...notes].filter(Boolean);
    const row = make("div", "", make("code", "", label), ...(isBrief ? [make("time", "", detail)] : []));
    const element = make("li", status, row, ...texts.map((text) => make("p", "", text)));
    // A maneuver that has succeeded needs no more than its own line, but "all of" says nothing by itself.
    if (parts.length > 0 && !(isBrief && label.endsWith(")"))) element.append(treeOf(parts));
    return element;
  };
  return make("ul", "tree", ...branches.map(item));
}

function exhibitOf(view: ExhibitView): HTMLElement {
  const exhibit = (title: string, ...body: Element[]) => make("div", "exhibit", make("h3", "", title), ...body);
  if (view.kind === "pipeline") return exhibit("Pipeline", flowOf(view), make("p", "", view.summary));
  const isActive = (name: string) => `${view.state}.`.startsWith(`${name}.`);
  // One row for each level on the way to the active state, with that level's other states.
  const path = view.state?.split(".") ?? [""];
  const rows = path.map((_, depth) => {
    const prefix = path
      .slice(0, depth)
      .map((part) => `${part}.`)
      .join("");
    const siblings = view.states.filter((name) => name.startsWith(prefix) && name.split(".").length === depth + 1);
    return make(
      "p",
      "states",
      ...siblings.map((name) => make("span", isActive(name) ? "active" : "", name.slice(prefix.length))),
    );
  });
  return exhibit(`${view.name}: ${view.state ?? "starting"}`, ...rows);
}

export function showScript({ identity, actions, exhibits }: Details, isScripted: boolean): void {
  setText("script-title", isScripted ? "Script" : "Actions");
  setText("file", identity.fileName ?? "");
  refill(byId("exhibits"), exhibits, () => exhibits.map(exhibitOf));
  const list = byId("actions");
  const build = () => [actions.length > 0 ? treeOf(actions) : make("p", "empty", "Nothing has run yet.")];
  if (!refill(list, actions, build) || list.matches(":hover")) return;
  const current = [...list.querySelectorAll<HTMLElement>(".running")].at(-1);
  list.scrollTop = current ? current.offsetTop + current.offsetHeight / 2 - list.clientHeight / 2 : list.scrollHeight;
}
