// Tells the compiler the built-in messages. Nothing imports this file, so a user's compiler does not read them all.
import type { Commands, Events } from "../../generated/by-name.js";

/* eslint-disable @typescript-eslint/no-empty-object-type */
declare module "../expect/names.js" {
  interface KnownEvents extends Events {}
  interface KnownCommands extends Commands {}
}
