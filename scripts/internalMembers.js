// Finds the property names that only the library's own code reads and writes, so that the build may shorten them.
import ts from "typescript";

const ENTRY_POINT = /\/src\/(frameGraph\/|inspectorPanel\/)?index\.ts$/;
/** Interfaces in other folders describe saved files, users' options or Babylon's own objects. */
const HAS_INTERNAL_TYPES = /\/src\/(bloom|camera|color|effects|gpu|pyramid|selection)\//;

const isOurs = (file) => !file.isDeclarationFile;

/** The declarations that the entry points export, and their base classes. */
function publicTypesOf(program) {
  const checker = program.getTypeChecker();
  const entryPoints = program.getSourceFiles().filter((file) => isOurs(file) && ENTRY_POINT.test(file.fileName));
  const exported = entryPoints.flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)));
  const symbols = exported.map((symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  );
  const declarations = new Set(symbols.flatMap((symbol) => symbol.declarations));
  for (const declaration of declarations) {
    const bases = (declaration.heritageClauses ?? []).flatMap((clause) => clause.types);
    for (const base of bases)
      checker.getTypeAtLocation(base).symbol?.declarations.forEach((node) => declarations.add(node));
  }
  return declarations;
}

/** The class, interface or type alias of which a declaration is a member, if any. */
function ownerOf(member) {
  if (ts.isParameterPropertyDeclaration(member, member.parent)) return member.parent.parent;
  if (ts.isClassElement(member) && ts.isClassLike(member.parent)) return member.parent;
  if (!ts.isTypeElement(member)) return undefined;
  return ts.findAncestor(member, (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));
}

function baseClassOf(owner, checker) {
  const [base] = checker.getTypeAtLocation(owner).getBaseTypes() ?? [];
  return base?.symbol?.valueDeclaration;
}

/** The first of our own classes that a class descends from, or null for any other type. */
function rootClassOf(owner, checker) {
  if (!ts.isClassLike(owner)) return null;
  const base = baseClassOf(owner, checker);
  return base && isOurs(base.getSourceFile()) ? rootClassOf(base, checker) : owner;
}

function propertiesOf(checker, type, name) {
  const alternatives = type?.isUnion() ? type.types : [type];
  return alternatives.map((one) => one && checker.getApparentType(one).getProperty(name));
}

/** If the node names a property: that name, and the symbols that it may stand for. */
function propertyAt(node, checker) {
  const lookUp = (type, { text }) => ({ name: text, symbols: propertiesOf(checker, type, text) });
  if (ts.isPropertyAccessExpression(node))
    return { name: node.name.text, symbols: [checker.getSymbolAtLocation(node.name)] };
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
    return lookUp(checker.getTypeAtLocation(node.parent), node.propertyName ?? node.name);
  if (!node.name?.text) return undefined;
  if (ts.isObjectLiteralExpression(node.parent)) return lookUp(checker.getContextualType(node.parent), node.name);

  const owner = ownerOf(node);
  if (!owner) return undefined;
  const bases = (owner.heritageClauses ?? []).flatMap((clause) => clause.types);
  const inherited = bases.flatMap((base) => lookUp(checker.getTypeAtLocation(base), node.name).symbols);
  return { name: node.name.text, symbols: [{ declarations: [node] }, ...inherited] };
}

/**
 * Returns the internal names, and those that have to stay. A name is internal only if the type checker traces every use
 * of it to a private member or to a type that is not exported, and no string or JSX attribute spells it.
 *
 * Each internal name comes with its number of `uses` and the `rootClasses` that have it, where null stands for an
 * interface. It `meetsUserCode` if users can extend its class, or a class of Babylon's that its class extends.
 */
export function findInternalMembers(program) {
  const checker = program.getTypeChecker();
  const publicTypes = publicTypesOf(program);
  const isInternal = (member) => {
    const file = member.getSourceFile();
    const owner = isOurs(file) && ownerOf(member);
    if (!owner) return false;
    if (publicTypes.has(owner)) return ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
    return ts.isClassLike(owner) || HAS_INTERNAL_TYPES.test(file.fileName);
  };

  const members = new Map();
  const kept = new Set();
  const count = (name, declarations) => {
    const member = members.get(name) ?? { uses: 0, rootClasses: new Set() };
    members.set(name, member);
    member.uses++;
    for (const owner of declarations.map(ownerOf)) {
      const root = rootClassOf(owner, checker);
      member.rootClasses.add(root);
      member.meetsUserCode ||= publicTypes.has(owner) || !!(root && baseClassOf(root, checker));
    }
  };
  const visit = (node) => {
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    if (ts.isJsxAttribute(node)) kept.add(node.name.text);
    const { name, symbols } = propertyAt(node, checker) ?? {};
    const declarations = symbols?.flatMap((symbol) => symbol?.declarations ?? []);
    if (declarations?.length && declarations.every(isInternal)) count(name, declarations);
    else if (name) kept.add(name);
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().filter(isOurs).forEach(visit);

  for (const name of kept) members.delete(name);
  return { members, kept };
}
