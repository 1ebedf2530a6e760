// The layer's halo has a size in pixels, and ours a size in picture heights. This says at which height the two agree.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Look } from "../gpu/view.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import type { LayerOptions } from "./layerOptions.js";

/** Halfway between 540p and 1080p, so that the two sizes differ by less than half throughout that range. */
const MATCHING_HEIGHT = 750;
/** Below this height the halo stops shrinking. It would be only a few pixels wide. */
const SMALLEST_HEIGHT = 540;
/** The two finest levels at this reference height are as wide as the layer's two blurs, at its default size. */
const DEFAULT_REFERENCE = 1030;
const DEFAULT_KERNEL = 32;
/** A square map is stretched over a picture that is mostly wider than it is high. */
const STRETCH = 1.2;

export function referenceHeightFor(kernel: number, options: LayerOptions): number {
  const mapHeight = options.mainTextureFixedSize
    ? options.mainTextureFixedSize / STRETCH
    : (options.mainTextureRatio || 0.5) * MATCHING_HEIGHT;
  const relativeSize = (Math.max(kernel, 4) / DEFAULT_KERNEL) * (MATCHING_HEIGHT / 2 / mapHeight);
  return Math.max(32, DEFAULT_REFERENCE / relativeSize);
}

/** Returns a function that widens a look's halo for a small picture. */
export function createSmallPictureLook(): (base: Look, camera: Camera) => Look {
  const looks = new WeakMap<Camera, Look>();
  return (base, camera) => {
    const fullHeight = camera.outputRenderTarget?.getRenderHeight() ?? camera.getEngine().getRenderHeight(true);
    const scale = (fullHeight * camera.viewport.height) / SMALLEST_HEIGHT;
    if (scale >= 1 || base.bloom.referenceHeight === 0) return base;

    const look = looks.get(camera) ?? { bloom: {} as BloomSettings, valuesOf: base.valuesOf };
    looks.set(camera, look);
    Object.assign(look.bloom, base.bloom);
    look.bloom.referenceHeight = Math.max(16, scale * base.bloom.referenceHeight);
    return look;
  };
}
