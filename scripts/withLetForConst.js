import ts from "typescript";

/**
 * A TypeScript transformer that declares local constants with `let`. The minifier can then join them with their
 * neighbours, and gzip has one word fewer to store. A module's own constants stay, since engines optimize those.
 */
export function withLetForConst(context) {
  const visit = (node) => {
    const visited = ts.visitEachChild(node, visit, context);
    const isConst = ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Const;
    return isConst ? context.factory.createVariableDeclarationList(visited.declarations, ts.NodeFlags.Let) : visited;
  };
  const visitStatement = (statement) => (ts.isVariableStatement(statement) ? statement : visit(statement));
  return (source) => ts.visitEachChild(source, visitStatement, context);
}
