import ts from "typescript";

/** The parts of a parameter's declaration that only the Inspector panel and the schema read. */
const NOTES = ["description", "idle", "appliesWhenDisabled"];

/** A module of parameter tables without those parts. */
export function withoutPanelNotes(code) {
  const isNote = (node) => ts.isPropertyAssignment(node) && NOTES.includes(node.name.text);
  const visit = (node) => (isNote(node) ? undefined : ts.visitEachChild(node, visit, undefined));
  return ts.createPrinter().printFile(visit(ts.createSourceFile("tables.js", code, ts.ScriptTarget.Latest)));
}
