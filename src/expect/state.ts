import type { Checked, EventArgs, EventName, EventState, StateView } from "./names.js";
import type { Args, EventKind, Occurrence, StateCell } from "./vehicle.js";

function cellIn(cells: Map<string, StateCell>, kind: EventKind): StateCell {
  let cell = cells.get(kind.name);
  if (!cell) cells.set(kind.name, (cell = kind.createCell()));
  return cell;
}

/** The latest of every event. */
export class StateStore implements StateView {
  readonly #cells = new Map<string, StateCell>();
  /** The notices that came since the last command. */
  readonly #news = new Map<string, StateCell>();

  apply(event: Occurrence, isNews: boolean): void {
    event.merged = cellIn(this.#cells, event.kind).apply(event.args);
    if (event.kind.notice && isNews) cellIn(this.#news, event.kind).apply(event.args);
  }

  read(eventName: string, key?: unknown): unknown {
    return this.#cells.get(eventName)?.read(key);
  }

  items<Name extends string>(eventName: Checked<Name, EventName>): EventArgs<Name>[] {
    return [...(this.#cells.get(eventName)?.items() ?? [])] as EventArgs<Name>[];
  }

  /** One item of a keyed event. */
  item<Name extends EventName>(eventName: Name, key: unknown): EventArgs<Name> | undefined {
    return this.read(eventName, key) as EventArgs<Name> | undefined;
  }

  /** A name that is only known at run time must be that of an event that is neither a list nor keyed. */
  latest<Name extends string>(eventName: Checked<Name, EventName>): EventState<Name> | undefined {
    return this.read(eventName) as EventState<Name> | undefined;
  }

  /** The items that a `check` may look at. */
  checkable(kind: EventKind): Iterable<Args> {
    return (kind.notice ? this.#news : this.#cells).get(kind.name)?.items() ?? [];
  }

  eventNames(): string[] {
    return [...this.#cells.keys()];
  }

  forgetNews(): void {
    if (this.#news.size > 0) this.#news.clear();
  }

  forget(isForgotten: (eventName: string) => boolean = () => true): void {
    for (const name of this.eventNames()) if (isForgotten(name)) this.#cells.delete(name);
    this.forgetNews();
  }
}
