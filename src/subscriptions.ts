import type { Observable } from "@babylonjs/core/Misc/observable.js";

/** Observers that end together. */
export class Subscriptions {
  private readonly ends: (() => void)[] = [];

  on<Event>(observable: Observable<Event>, action: (event: Event) => void): void {
    const observer = observable.add(action);
    this.ends.push(() => observable.remove(observer));
  }

  dispose(): void {
    for (const end of this.ends.splice(0)) end();
  }
}
