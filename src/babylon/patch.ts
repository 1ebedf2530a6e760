// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any method, whatever it takes
type Method = (...args: any[]) => unknown;

/**
 * Replaces a method of one object, never of its class, and returns a function that undoes this. If other code has
 * patched the same method since, that patch stays, and ours only forwards the calls.
 */
export function patchMethod<Name extends string, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  replace: (original: Owner[Name]) => Owner[Name],
): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  const original = owner[name].bind(owner) as Owner[Name];
  let current = replace(original);
  const value: Method = (...args) => current(...args);
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });

  return () => {
    current = original;
    if (owner[name] !== value) return;
    if (before) Object.defineProperty(owner, name, before);
    else Reflect.deleteProperty(owner, name);
  };
}
