import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import { Pass } from "./pass.js";
import type { PassList } from "./passList.js";

/**
 * WebGPU's snapshot rendering replays recorded draws. This has it record anew when a plan differs from the last one.
 */
export class PlanRecord {
  private last: unknown[] = [];

  constructor(private readonly engine: AbstractEngine) {}

  /** `host` describes whatever else the recorded draws depend on. */
  compare(lists: readonly PassList[], targetsChanged: boolean, host: { describe(): unknown[] }): void {
    if (!this.engine.snapshotRendering) return;

    const passes = lists.flatMap(({ data, length }) => data.slice(0, length));
    const plan = [...host.describe(), ...passes.flatMap((pass) => (pass instanceof Pass ? pass.describe() : [pass]))];
    const isSame = plan.length === this.last.length && plan.every((item, index) => item === this.last[index]);
    if (targetsChanged || !isSame) renewSnapshot(this.engine);
    this.last = plan;
  }
}
