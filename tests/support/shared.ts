import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, test } from "@jest/globals";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

export const sharedPath = (relative: string) => fileURLToPath(new URL(`../../../shared/${relative}`, import.meta.url));

export const readJsonLines = (relative: string) =>
  readFileSync(sharedPath(relative), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A `describe` whose body runs only with `what` present. Without it the suite skips visibly, and fails in CI. */
export function describeWith(what: string, present: boolean, name: string, body: () => void) {
  describe(name, () => {
    if (present) return body();
    if (!process.env.CI) return test.skip(`needs ${what}`, () => {});
    test(`needs ${what}`, () => {
      throw new Error(`${what} is missing, and nothing may skip in CI`);
    });
  });
}

/** Parrot's files are not ours to ship, so a clone without that folder skips, even in CI. With it nothing skips. */
export const hasShared = existsSync(sharedPath(""));

export const describeWithShared = (name: string, body: () => void) =>
  describe(name, hasShared ? body : () => test.skip("needs ../shared", () => {}));
