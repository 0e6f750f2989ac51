import type { Details, PageMessage, Status } from "./protocol.js";

/** What a cockpit shows: a vehicle, or a log. */
export interface Source {
  status(): Status;
  details(): Details;
  /** From the tab that has control. The message was made at most `ageMs` ago. */
  receive(message: PageMessage, ageMs: number): void;
  /** The tab that had control has gone. */
  abandon(): void;
  close(): void;
}
