// node scripts/privateMembers.js [FOLDER]: lists the private members of Babylon that the source uses.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** The distinct names and strings in the code that are one underscore and a word. Unused parameters do not count. */
export function privateMembersIn(folder) {
  const names = new Set();
  const visit = (node) => {
    const isName = (ts.isIdentifier(node) || ts.isStringLiteral(node)) && !ts.isParameter(node.parent);
    if (isName && /^_[A-Za-z]\w*$/.test(node.text)) names.add(node.text);
    ts.forEachChild(node, visit);
  };
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => /\.tsx?$/.test(name)))
    visit(ts.createSourceFile(file, readFileSync(join(folder, file), "utf8"), ts.ScriptTarget.Latest, true));
  return [...names].sort();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = privateMembersIn(process.argv[2] ?? "src");
  console.log(`${names.join("\n")}\n${names.length} private members`);
}
