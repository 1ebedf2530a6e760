// An app's minifier shortens variables but never properties, so the build shortens our internal ones.
import ts from "typescript";
import { findInternalMembers } from "./internalMembers.js";

/** Short names start with a capital. Babylon's members and those of JavaScript's own objects do not. */
const FIRST = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SECOND = "etsnriaolchudfpmgvbwxyzjkq0123456789";

/** Maps each internal property name to a short one. The most used names get the shortest. */
export function chooseShortNames(program) {
  const { uses, kept } = findInternalMembers(program);
  const candidates = ["", ...SECOND].flatMap((second) => [...FIRST].map((first) => first + second));
  const free = candidates.filter((name) => !kept.has(name) && !uses.has(name));
  const names = [...uses.keys()].sort((one, other) => uses.get(other) - uses.get(one));
  return new Map(names.slice(0, free.length).map((name, index) => [name, free[index]]));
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
