import { invalidArgument, messageOf, type VoltigeError } from "../src/base/errors.js";

export interface Place {
  readonly file: string;
  readonly line?: number;
}

export type Warn = (place: Place, cause: string) => void;

const MAX_QUOTED_LENGTH = 80;

export function where({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** One line, without the control characters by which a file's text could drive a terminal. */
export function diagnostic(place: Place, cause: string): string {
  return `${where(place)}: ${cause}`.replace(/[\p{Cc}\p{Cf}]/gu, " ");
}

export function fault(place: Place, cause: string): VoltigeError {
  return invalidArgument(diagnostic(place, cause));
}

/** Reports a failure of the file system as the user's to mend. */
export const onDiskError = (file: string) => (error: unknown) => {
  const isMissing = (error as { code?: string }).code === "ENOENT";
  throw fault({ file }, isMissing ? "no such file or folder" : messageOf(error));
};

export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text);
}

/** An expectation or a correction that does not fit the definitions. It is left out, and generation goes on. */
export class Misfit extends Error {}

/** The result of `work`, or nothing once `report` has been told why it does not fit. */
export function unlessMisfit<Result>(work: () => Result, report: (cause: string) => void): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    report(error.message);
    return undefined;
  }
}
