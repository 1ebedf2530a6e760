// An app's minifier shortens variables but never properties, so the build shortens our internal ones.
import ts from "typescript";
import { findInternalMembers } from "./internalMembers.js";

/** In the order of their frequency in minified code, since gzip stores frequent letters in fewer bits. */
const LETTERS = [..."etsnriaolchudfpmgvbwxyzjkq"];
const CAPITALS = LETTERS.map((letter) => letter.toUpperCase());
/** No instance member of the Babylon classes that we extend starts with a capital. */
const PAIRS = CAPITALS.flatMap((first) => LETTERS.map((second) => first + second));

const isInInterface = ({ rootClasses }) => rootClasses.has(null);

/** An interface does not say what else its objects have, so its members may meet any other. */
function mayMeet(one, other) {
  return isInInterface(one) || isInInterface(other) || [...one.rootClasses].some((root) => other.rootClasses.has(root));
}

/** Classes choose first, since they can share the shortest names. */
function inOrderOfChoice([, one], [, other]) {
  return isInInterface(one) - isInInterface(other) || other.uses - one.uses;
}

/** Maps each internal property name to a short one. Names that never meet on one object may get the same. */
export function chooseShortNames(program) {
  const { members, kept } = findInternalMembers(program);
  const chosen = new Map();
  for (const [name, member] of [...members].sort(inOrderOfChoice)) {
    const rivals = [...chosen.keys()].filter((other) => mayMeet(member, members.get(other)));
    const taken = new Set(rivals.map((other) => chosen.get(other)));
    // A user's subclass may well have members of one letter.
    const candidates = member.meetsUserCode ? PAIRS : [...LETTERS, ...CAPITALS, ...PAIRS];
    const short = candidates.find((candidate) => !taken.has(candidate) && !kept.has(candidate));
    if (!short) throw new Error(`No short name is left for the property "${name}".`);
    chosen.set(name, short);
  }
  return chosen;
}

/** Returns a TypeScript transformer that renames those properties in the emitted JavaScript. */
export function withShortNames(shortNames) {
  return (context) => {
    const { factory } = context;
    const shortened = (name) => {
      const short = name && ts.isIdentifier(name) && shortNames.get(name.text);
      return short && ts.setSourceMapRange(factory.createIdentifier(short), name);
    };

    const rename = (node) => {
      const isBinding = ts.isBindingElement(node);
      const name = shortened(isBinding ? (node.propertyName ?? node.name) : node.name);
      if (!name) return node;
      if (isBinding) return factory.updateBindingElement(node, undefined, name, node.name, node.initializer);
      if (ts.isShorthandPropertyAssignment(node)) return factory.createPropertyAssignment(name, node.name);
      return ts.visitEachChild(node, (child) => (child === node.name ? name : child), context);
    };

    const visit = (node) => {
      const visited = ts.visitEachChild(node, visit, context);
      if (ts.isObjectBindingPattern(node))
        return ts.visitEachChild(visited, (element) => (element.dotDotDotToken ? element : rename(element)), context);
      const hasKey = ts.isPropertyAccessExpression(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);
      return hasKey ? rename(visited) : visited;
    };
    return visit;
  };
}
