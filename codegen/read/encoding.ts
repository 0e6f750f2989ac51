import { isUtf8 } from "node:buffer";
import { fault, quote } from "../diagnostics.js";

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/;

/** A file's text, without its byte-order mark and with LF line ends. */
export function decodeText(bytes: Buffer, file: string): string {
  const encoding = encodingOf(bytes);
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
function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if (isUtf8(bytes) || (first === 0xef && second === 0xbb)) return "utf-8";
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  return declared === undefined || /^utf/i.test(declared) ? "windows-1252" : declared;
}
