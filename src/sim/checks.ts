import { inspect } from "node:util";
import { invalidArgument } from "../base/errors.js";
import { didYouMean } from "../base/spelling.js";
import { isObject } from "../base/unknowns.js";

/** Throws `invalid-argument` unless the value is allowed. `path` names it, as in `faults.loss`. */
export type Check = (value: unknown, path: string) => void;

function reject(path: string, allowed: string, value: unknown, hint = ""): never {
  const given = inspect(value, { depth: 0, maxStringLength: 60, maxArrayLength: 5, breakLength: Infinity });
  throw invalidArgument(`The simulator's ${path} must be ${allowed}, not ${given}.${hint}`);
}

export function number(min: number, max: number): Check {
  return (value, path) => {
    if (typeof value !== "number" || !(value >= min && value <= max)) {
      reject(path, `a number from ${min} to ${max}`, value);
    }
  };
}

export function integer(min: number, max: number): Check {
  return (value, path) => {
    if (typeof value !== "number" || !Number.isInteger(value) || value < min || value > max) {
      reject(path, `a whole number from ${min} to ${max}`, value);
    }
  };
}

export function oneOf(...allowed: readonly (string | number | boolean)[]): Check {
  return (value, path) => {
    if (allowed.some((candidate) => candidate === value)) return;
    const list = allowed.map((candidate) => JSON.stringify(candidate)).join(", ");
    reject(path, `one of ${list}`, value, didYouMean(value, allowed.map(String)));
  };
}

export function text(pattern: RegExp, allowed: string): Check {
  return (value, path) => {
    if (typeof value !== "string" || !pattern.test(value)) reject(path, allowed, value);
  };
}

export function listOf(check: Check, maxLength: number): Check {
  return (value, path) => {
    if (!Array.isArray(value) || value.length > maxLength) reject(path, `an array of at most ${maxLength}`, value);
    for (const [index, item] of value.entries()) check(item, `${path}[${index}]`);
  };
}

/** An object with no other keys than these. A key whose value is `undefined` counts as left out. */
export function object(checks: Readonly<Record<string, Check>>, ...required: string[]): Check {
  const keys = Object.keys(checks);
  return (value, path) => {
    if (!isObject(value) || Array.isArray(value)) {
      reject(path, `an object with ${required.length > 0 ? "the keys" : "any of"} ${keys.join(", ")}`, value);
    }
    const given = value;
    const unknown = Object.keys(given).find((key) => !keys.includes(key));
    if (unknown !== undefined) {
      const name = JSON.stringify(unknown.slice(0, 60));
      throw invalidArgument(
        `There is no ${name} in the simulator's ${path}.${didYouMean(unknown, keys)} Allowed: ${keys.join(", ")}.`,
      );
    }
    for (const [key, check] of Object.entries(checks)) {
      if (given[key] !== undefined || required.includes(key)) {
        check(given[key], path === "options" ? key : `${path}.${key}`);
      }
    }
  };
}
