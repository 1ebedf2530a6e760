// Takes the comments and spacing out of a shader, and shortens its local variables and its numbers.

// Babylon's preprocessor reads line by line and parses declarations by their spacing, so those lines stay as written.
const DECLARATION = /^(#|uniform |varying |attribute |var \w+: (texture|sampler)|@fragment|@vertex|(fn|void) main)/;
/** A function starts and ends in the first column. */
const FUNCTION = /^\w+ \w+\(.*\{\n[^]*?^\}/gm;
/** Captures the name of a variable or a parameter. The second form is a parameter in WGSL. */
const LOCAL = /\b(?:float|u?int|bool|[iub]?vec\d|mat\d|sampler2D|let|var) (\w+)(?![\w(])|(\w+): /g;
/** A word that is not a member or a swizzle. */
const WORD = /(?<![.\w#])\w+/g;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

function localsOf(code) {
  // Babylon's WGSL processor looks for `input`.
  return [...code.matchAll(LOCAL)].map((match) => match[1] ?? match[2]).filter((name) => name !== "input");
}

function withShortLocals(code, twin = "") {
  // The text that fills a placeholder may use the locals.
  if (/\$[A-Z]/.test(code)) return code;
  // Functions whose names start with "bloom" go into users' shaders, where a short name may be a macro.
  if (/^\w+ bloom/.test(code)) return code;

  const own = localsOf(code);
  // The twin's names come first, so that a variable gets the same letter in both languages.
  const locals = [...new Set([...localsOf(twin), ...own])];
  const others = code.match(WORD).filter((word) => !own.includes(word));
  const letters = [...LETTERS].filter((letter) => !others.includes(letter));
  if (locals.length > letters.length) return code;
  return code.replace(WORD, (word) => (own.includes(word) ? letters[locals.indexOf(word)] : word));
}

function compactLine(line) {
  if (DECLARATION.test(line)) return `\n${line}\n`;
  return line
    .replace(/ ?([=,;*/+?:{}&|(]|[-!<>]=|->) ?| ([-<>]) (?!-)/g, "$1$2")
    .replace(/\b(\d+\.)0\b/g, "$1")
    .replace(/\b0(\.\d)/g, "$1");
}

const withoutComments = (source) => source.replace(/\r|\/\/.*/g, "");
const nameOf = (code) => /(\w+)\(/.exec(code)[1];

/** `twinSource` is the same shader in the other language. */
module.exports = function minifyShader(source, twinSource = "") {
  const twins = withoutComments(twinSource).match(FUNCTION) ?? [];
  const twinOf = (code) => twins.find((twin) => nameOf(twin) === nameOf(code));
  const code = withoutComments(source).replace(FUNCTION, (code) => withShortLocals(code, twinOf(code)));
  const lines = code.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).map(compactLine).join("").replace(/\n+/g, "\n");
};
