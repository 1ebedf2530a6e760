// Code, animations and edits in place such as `tint.r = 0` announce nothing, so the panel looks for itself.
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { useObservableState } from "./inspectorParts.js";

const POLL_INTERVAL_MS = 100;
const onPoll = new Observable<void>();

/** Returns the function that stops it. */
export function startPolling(): () => void {
  const timer = setInterval(() => onPoll.notifyObservers(), POLL_INTERVAL_MS);
  return () => clearInterval(timer);
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Tells objects apart whose names may repeat. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object)!;
}

/** Colours and vectors count by value, other objects by identity. */
export function fingerprintOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprintOf)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `#${(value as { asArray?(): number[] }).asArray?.() ?? idOf(value)}`;
}

/** What `read` gives now. The component is drawn again when that changes, and only then. */
export function useLive<State>(read: () => State): State {
  useObservableState(() => fingerprintOf(read()), onPoll);
  return read();
}

/** Makes a user's change, and shows its result at once. */
export function edit(change: () => unknown): void {
  change();
  onPoll.notifyObservers();
}
