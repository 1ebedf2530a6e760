import { visit } from "jsonc-parser";
import { describe, wrongValue } from "../settings/errors.js";
import type { Values } from "../settings/parameter.js";

export const MAX_PROFILE_BYTES = 1024 * 1024;
const MAX_DEPTH = 32;

/** The message for each of the parser's error codes. All higher codes are errors inside strings. */
const CAUSES = [
  "this is not JSON; text goes in straight double quotes",
  "the number is malformed",
  ...[
    "a key in double quotes",
    "a value",
    "a colon",
    "a comma",
    "a closing }",
    "a closing ]",
    "the end of the file",
  ].map((part) => `${part} is expected`),
  "the comment is malformed",
  "the comment never ends",
  "the closing quote is missing",
  "the number ends too early",
];

export type ProfileSource = string | ArrayBuffer | ArrayBufferView;

export function checkProfileSize(bytes: number): void {
  if (bytes > MAX_PROFILE_BYTES)
    throw new RangeError(`The profile is too large: ${bytes} bytes, and the limit is 1 MB.`);
}

/** Reads a file's text or bytes as JSON with comments and trailing commas. The result is not checked yet. */
export function readProfileText(source: ProfileSource): unknown {
  const text = toText(source).replace(/^\uFEFF+/, "");
  if (!text.trim()) throw new SyntaxError("The profile is empty.");

  const root: unknown[] = [];
  const open: (Values | unknown[])[] = [root];
  let key = "";
  const at = (line: number, column: number) => `line ${line + 1}, column ${column + 1}`;
  const put = (value: unknown) => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const enter = (container: Values | unknown[], line: number, column: number) => {
    if (open.length > MAX_DEPTH)
      throw new RangeError(`The profile is nested more than ${MAX_DEPTH} deep at ${at(line, column)}.`);
    put(container);
    open.push(container);
  };
  const leave = () => void open.pop();

  visit(
    text,
    {
      // Without a prototype, "__proto__" is a key like any other.
      onObjectBegin: (_offset, _length, line, column) => enter(Object.create(null), line, column),
      onArrayBegin: (_offset, _length, line, column) => enter([], line, column),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: put,
      onObjectProperty: (name, _offset, _length, line, column) => {
        if (name in open[open.length - 1])
          throw new SyntaxError(`The profile has ${describe(name)} twice, again at ${at(line, column)}. Keep one.`);
        key = name;
      },
      onError: (code, offset, length, line, column) => {
        const cause = CAUSES[code - 1] ?? "the text in quotes is broken";
        const near = length ? ` near ${describe(text.slice(offset, offset + length))}` : "";
        throw new SyntaxError(`The profile is not valid JSON at ${at(line, column)}: ${cause}${near}.`);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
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
