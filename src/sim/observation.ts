export interface ReceivedCommand {
  readonly name: string;
  readonly args: Readonly<Record<string, unknown>>;
}

/** Something that the vehicle really did, whatever it told the controller. */
export type Deed =
  | "began-take-off"
  | "took-off"
  | "began-landing"
  | "landed"
  | "cut-motors"
  | "crashed"
  | "began-move"
  | "finished-move"
  | "stopped-move"
  | "began-return"
  | "finished-return"
  | "stopped-return"
  | "applied-setting"
  | "lost-link"
  | "rebooted";

/**
 * `atMs` is the vehicle's time since the start. A deed's `command` is the very object that was observed as received,
 * and is missing when the vehicle acted by itself. For a stopped move or return it is the command that began it.
 */
export type Observation =
  | { readonly kind: "received"; readonly atMs: number; readonly command: ReceivedCommand }
  | { readonly kind: Deed; readonly atMs: number; readonly command: ReceivedCommand | undefined };
