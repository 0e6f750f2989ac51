import { isUtf8 } from "node:buffer";
import { fault, quote, type Warn } from "../diagnostics.js";

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/;

/** A file's text, without its byte-order mark and with LF line ends. */
export function decodeText(bytes: Buffer, file: string, warn: Warn): string {
  const encoding = encodingOf(bytes) ?? guessLatin1(bytes, file, warn);
  let text: string;
  try {
    // Without `stream`, some releases of Node read windows-1252 as ISO 8859-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw fault({ file }, `the file cannot be read as ${quote(encoding)}. Save it as UTF-8.`);
  }
  if (text.includes("\0")) throw fault({ file }, "the file is not text in UTF-8, UTF-16 or Latin-1. Save it as UTF-8.");
  return text.replace(/\r\n?/g, "\n");
}

/** Editors change a file's encoding and leave its declaration, so the bytes count for more. */
function encodingOf(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if (isUtf8(bytes) || (first === 0xef && second === 0xbb)) return "utf-8";
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  return /^utf/i.test(declared ?? "") ? undefined : declared;
}

function guessLatin1(bytes: Buffer, file: string, warn: Warn): string {
  // Western text has neither long runs of accents nor the pairs that UTF-8 makes of them.
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const odd = lines.findIndex((line) => /[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]/.test(line));
  if (odd >= 0) warn({ file, line: odd + 1 }, "the file is not UTF-8, and looks garbled as Latin-1. Save it as UTF-8.");
  return "windows-1252";
}
