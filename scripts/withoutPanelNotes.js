import ts from "typescript";

/** The parts of a parameter's declaration that only the Inspector panel and the schema read. */
const NOTES = ["description", "idle", "appliesWhenDisabled"];

export const isTableFile = ({ fileName }) => /[\\/]settings[\\/]\w+Settings\.ts$/.test(fileName);

/** A TypeScript transformer that leaves those parts out of the parameter tables. Source maps follow a transformer. */
export function withoutPanelNotes(context) {
  const isNote = (node) => ts.isPropertyAssignment(node) && NOTES.includes(node.name.text);
  const visit = (node) => (isNote(node) ? undefined : ts.visitEachChild(node, visit, context));
  return (source) => (isTableFile(source) ? visit(source) : source);
}
