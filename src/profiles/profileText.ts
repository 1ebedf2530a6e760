import { wrongValue } from "../settings/errors.js";
import { parseJsonWithComments } from "./jsonWithComments.js";

export const MAX_PROFILE_BYTES = 1024 * 1024;

export type ProfileSource = string | ArrayBuffer | ArrayBufferView;

export function checkProfileSize(bytes: number): void {
  if (bytes > MAX_PROFILE_BYTES)
    throw new RangeError(`The profile is too large: ${bytes} bytes, and the limit is 1 MB.`);
}

/** Reads a file's text or bytes as JSON with comments and trailing commas. The result is not checked yet. */
export function readProfileText(source: ProfileSource): unknown {
  const text = toText(source).replace(/^\uFEFF+/, "");
  if (!text.trim()) throw new SyntaxError("The profile is empty.");
  return parseJsonWithComments(text);
}

function toText(source: ProfileSource): string {
  if (typeof source === "string") {
    checkProfileSize(source.length);
    checkProfileSize(new TextEncoder().encode(source).length);
    return source;
  }
  if (!(source instanceof ArrayBuffer || ArrayBuffer.isView(source)))
    throw wrongValue("A profile's source", source, "text or bytes");
  checkProfileSize(source.byteLength);
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new SyntaxError(`The profile is not valid ${encoding} text. Save it as UTF-8.`);
  }
}

/** JSON starts with an ASCII character, so a zero byte reveals UTF-16 even without a byte-order mark. */
function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0))
    throw new SyntaxError("The profile is UTF-32 or not text. Save it as UTF-8.");
  if (first === 0 || (first === 0xfe && second === 0xff)) return "UTF-16BE";
  if (second === 0 || (first === 0xff && second === 0xfe)) return "UTF-16LE";
  return "UTF-8";
}
