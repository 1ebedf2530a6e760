// `JSON.parse` accepts neither comments nor trailing commas, and its errors differ from browser to browser.
import { describe } from "../settings/errors.js";
import type { Values } from "../settings/parameter.js";

const MAX_DEPTH = 32;

/** Space or a comment, which is captured; text in quotes; a word or a number; any other character; or the end. */
const TOKEN = /([ \t\r\n]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|[^\s{}[\]":,/]+|[^]|$/y;

/** Reads a profile's text as JSON with comments and trailing commas. An error names its line, column and cause. */
export function parseJsonWithComments(text: string): unknown {
  return new Reader(text).readAll();
}

class Reader {
  /** Empty at the end of the text. */
  private token = "";
  private offset = 0;

  constructor(private readonly text: string) {}

  readAll(): unknown {
    this.advance();
    const value = this.readValue(0);
    if (this.token) this.fail("the end of the file is expected");
    return value;
  }

  private readValue(depth: number): unknown {
    const { token } = this;
    if (token === "{" || token === "[") {
      if (depth === MAX_DEPTH)
        throw new RangeError(`The profile is nested more than ${MAX_DEPTH} deep at ${this.place}.`);
      return token === "{" ? this.readObject(depth + 1) : this.readArray(depth + 1);
    }
    if (isPunctuation(token)) this.fail("a value is expected");
    this.advance();
    return JSON.parse(token);
  }

  private readObject(depth: number): Values {
    // Without a prototype, "__proto__" is a key like any other.
    const object: Values = Object.create(null);
    this.readItems("}", () => {
      if (this.token[0] !== '"') this.fail("a key in double quotes is expected");
      const key: string = JSON.parse(this.token);
      if (key in object)
        throw new SyntaxError(`The profile has ${describe(key)} twice, again at ${this.place}. Keep one.`);
      this.advance();
      if (this.token !== ":") this.fail("a colon is expected");
      this.advance();
      object[key] = this.readValue(depth);
    });
    return object;
  }

  private readArray(depth: number): unknown[] {
    const array: unknown[] = [];
    this.readItems("]", () => array.push(this.readValue(depth)));
    return array;
  }

  /** Goes from an opening bracket to just behind `closing`. */
  private readItems(closing: string, readItem: () => void): void {
    do {
      this.advance();
      if (this.token === closing || !this.token) break;
      readItem();
    } while (this.token === ",");

    if (this.token !== closing) this.fail(this.token ? "a comma is expected" : `a closing ${closing} is expected`);
    this.advance();
  }

  /** Moves to the next token that is neither space nor a comment, and checks its spelling. */
  private advance(): void {
    let skipped;
    do {
      this.offset += this.token.length;
      TOKEN.lastIndex = this.offset;
      [this.token, skipped] = TOKEN.exec(this.text)!;
    } while (skipped);

    if (this.text.startsWith("/*", this.offset)) this.fail("the comment never ends", this.text.slice(this.offset));
    if (!isPunctuation(this.token) && !isJson(this.token)) this.fail(whyNoLiteral(this.token));
  }

  private get place(): string {
    const lines = this.text.slice(0, this.offset).split(/\r\n?|\n/);
    return `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  }

  private fail(cause: string, text = this.token): never {
    const near = text && ` near ${describe(text)}`;
    throw new SyntaxError(`The profile is not valid JSON at ${this.place}: ${cause}${near}.`);
  }
}

/** True at the end of the text too. */
function isPunctuation(token: string): boolean {
  return /^[{}[\]:,]?$/.test(token);
}

function isJson(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

function whyNoLiteral(token: string): string {
  if (/^-?\d/.test(token))
    return /\d(\.|e[+-]?)$/i.test(token) ? "the number ends too early" : "the number is malformed";
  if (token[0] !== '"') return "this is not JSON; text goes in straight double quotes";
  return /".*"/s.test(token.replace(/\\./g, "")) ? "the text in quotes is broken" : "the closing quote is missing";
}
