import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { bindTarget } from "../babylon/renderTargets.js";
import { BYTE } from "../gpu/device.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import { coreShader } from "../gpu/coreShaders.js";
import { FrameClock } from "./frameClock.js";

const meterShader = coreShader("meter");
const adaptShader = coreShader("adapt");
export const METER_CELLS = 16;
/** The switches that tell a meter how to read the scene. */
export const DECODING = Define.DECODE | Define.SRGB | Define.MIXED;

/**
 * Follows the picture's mean luminance in a single texel that never leaves the GPU. The meter copies the old value into
 * its cells, so no targets are swapped between frames, which snapshot rendering would not allow.
 */
export class Adaptation {
  readonly luminance: Target;
  private lastDrawn: RenderTargetWrapper | null = null;

  private readonly clock: FrameClock;
  private readonly meter: Pass;
  private readonly adapt: Pass;
  private readonly cells: Target;

  constructor(
    private readonly view: View,
    bindScene: (effect: Effect) => void,
  ) {
    this.clock = new FrameClock(view.scene);
    this.meter = view.createPass("meter", (effect) => {
      bindScene(effect);
      bindTarget(effect, "adaptationSampler", this.luminance.wrapper);
    });
    this.adapt = view.createPass("adapt", (effect) => this.bindAdapt(effect));
    this.cells = view.targets.create("meter");
    this.luminance = view.targets.create("luminance");
  }

  addPasses(passes: PassList, sceneFlags: number): void {
    const { programs, device, levelFlags } = this.view;
    const decoding = sceneFlags & (DECODING | Define.EXPOSED);
    this.meter.use(programs.get(meterShader, levelFlags | decoding | Define.ADAPTIVE));
    this.adapt.use(programs.get(adaptShader, levelFlags));
    passes.add(this.meter, this.cells.sized(METER_CELLS, METER_CELLS, device.lightType));
    passes.add(this.adapt, this.luminance.sized(1, 1, BYTE));
  }

  private bindAdapt(effect: Effect): void {
    const { look } = this.view;
    const seconds = this.clock.tick();
    const hasHistory = this.lastDrawn === this.luminance.wrapper;
    effect.setFloat("pace", hasHistory ? 1 - Math.exp(-seconds * look.bloom.adaptationSpeed) : 1);

    this.lastDrawn = this.luminance.wrapper;
  }
}
