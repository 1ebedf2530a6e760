// A GlowLayer's merge puts out an alpha of twice its intensity, and counts on the canvas to clamp it. A float target
// does not. Babylon has a clamping merge, `ldrMerge`, but only a layer's constructor takes it, and for all cameras.
import type { ThinGlowLayer } from "@babylonjs/core/Layers/thinGlowLayer.js";
import type { DataBuffer } from "@babylonjs/core/Buffers/dataBuffer.js";
import type { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { finishNewCompiles } from "./compiling.js";
import { patchMethod } from "./patch.js";

interface Merger extends Pick<ThinGlowLayer, "_options" | "_createMergeEffect"> {
  _vertexBuffers: Record<string, VertexBuffer>;
  _indexBuffer: DataBuffer;
  _internalCompose(effect: Effect, index: number): void;
}

/** Makes a scene's glow layers merge as on a canvas whenever `clampsNow` says so. */
export class GlowClamp {
  private readonly undos = new WeakMap<object, () => void>();

  constructor(
    private readonly scene: Scene,
    private readonly clampsNow: () => boolean,
  ) {}

  coverNewLayers(): void {
    const layers = this.scene.effectLayers;
    for (let index = 0; layers && index < layers.length; index++) {
      const layer = layers[index];
      if (this.undos.has(layer) || layer.getEffectName() !== "GlowLayer") continue;
      this.undos.set(layer, this.patch((layer as unknown as { _thinEffectLayer: Merger })._thinEffectLayer));
    }
  }

  dispose(): void {
    for (const layer of this.scene.effectLayers ?? []) this.undos.get(layer)?.();
  }

  private patch(merger: Merger): () => void {
    const engine = this.scene.getEngine();
    let clamping: DrawWrapper | undefined;

    return patchMethod(merger, "_internalCompose", (compose) => (effect, index) => {
      const wrapper = this.clampsNow() ? (clamping ??= this.createClampingMerge(merger)) : null;
      if (!wrapper?.effect?.isReady()) return compose(effect, index);

      engine.enableEffect(wrapper);
      engine.bindBuffers(merger._vertexBuffers, merger._indexBuffer, wrapper.effect);
      compose(wrapper.effect, index);
    });
  }

  private createClampingMerge(merger: Merger): DrawWrapper {
    const engine = this.scene.getEngine();
    const wrapper = new DrawWrapper(engine);
    const { ldrMerge } = merger._options;
    const stopFinishing = finishNewCompiles(engine);
    try {
      merger._options.ldrMerge = true;
      wrapper.setEffect(merger._createMergeEffect());
    } finally {
      merger._options.ldrMerge = ldrMerge;
      stopFinishing();
    }
    return wrapper;
  }
}
