// The cameras' messages, typed but found by name. `takePhoto()` is among the maneuvers, and a script that only takes
// off should not load two large modules of messages for it.
import type * as camera from "../../../generated/camera.js";
import type * as camera2 from "../../../generated/camera2.js";
import { catalog } from "../../catalog/built-in.js";

type Finder<Messages> = <Name extends keyof Messages & string>(name: Name) => Messages[Name];

const finderIn = <Messages>(prefix: string) => ((name: string) => catalog.get(prefix + name)) as Finder<Messages>;

export const message1 = finderIn<typeof camera>("camera.");
export const command2 = finderIn<typeof camera2.Command>("camera2.Command.");
export const event2 = finderIn<typeof camera2.Event>("camera2.Event.");

/** Leaves out the values that are newer than the definitions: they arrive as numbers, and cannot be asked for. */
export function named<Name extends string>(values: readonly (Name | number)[] | undefined): Name[] {
  return values?.filter((value) => typeof value === "string") ?? [];
}
