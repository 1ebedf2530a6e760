import ts from "typescript";

const isImportCall = (node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;

/**
 * A TypeScript transformer that turns `import()` into a static import and a resolved promise. The
 * script build is one file anyway, and webpack can then merge all of its modules into one scope.
 */
export function withStaticImports(context) {
  const { factory } = context;
  return (source) => {
    const imports = [];
    const visit = (node) => {
      if (!isImportCall(node)) return ts.visitEachChild(node, visit, context);
      const namespace = factory.createUniqueName("loaded");
      const clause = factory.createImportClause(undefined, undefined, factory.createNamespaceImport(namespace));
      imports.push(factory.createImportDeclaration(undefined, clause, node.arguments[0]));
      const resolve = factory.createPropertyAccessExpression(factory.createIdentifier("Promise"), "resolve");
      return factory.createCallExpression(resolve, undefined, [namespace]);
    };
    const visited = visit(source);
    return factory.updateSourceFile(visited, [...imports, ...visited.statements]);
  };
}
