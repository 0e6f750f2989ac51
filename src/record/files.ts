import { messageOf } from "../base/errors.js";
import { codeOf } from "../base/thrown.js";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EDQUOT: "the disk quota is used up",
  EEXIST: "it exists already",
  EFBIG: "the file has reached the greatest size allowed",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is no folder",
  EROFS: "the disk is read-only",
};

/** Why a file could not be read or written, as the end of a sentence. */
export function reasonOf(problem: unknown, wanted: "read" | "write"): string {
  if (codeOf(problem) === "ENOENT") return wanted === "read" ? "there is no such file" : "its folder does not exist";
  return REASONS[codeOf(problem) ?? ""] ?? messageOf(problem);
}
