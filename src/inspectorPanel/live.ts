// Changes by code, by animations or in place, such as `tint.r = 0`, send no event. So the panel polls.
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { useObservableState } from "./inspectorParts.js";

const POLL_INTERVAL_MS = 100;
const onPoll = new Observable<void>();

/** Returns a function that stops the polling. */
export function startPolling(): () => void {
  const timer = setInterval(() => onPoll.notifyObservers(), POLL_INTERVAL_MS);
  return () => clearInterval(timer);
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Gives each object a unique number, since names may repeat. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object)!;
}

/** Returns a string to compare values by. Colours and vectors are compared by value, other objects by identity. */
export function fingerprintOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprintOf)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `#${(value as { asArray?(): number[] }).asArray?.() ?? idOf(value)}`;
}

/** Returns the result of `read`, and renders the component again whenever that changes. */
export function useLive<State>(read: () => State): State {
  useObservableState(() => fingerprintOf(read()), onPoll);
  return read();
}

/** Makes a user's change, and shows its result at once. */
export function edit(change: () => unknown): void {
  change();
  onPoll.notifyObservers();
}
