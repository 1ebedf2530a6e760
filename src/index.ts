export { BloomRenderingPipeline } from "./bloomRenderingPipeline.js";
export { ChromaticAberrationEffect } from "./effects/chromaticAberrationEffect.js";
export { ColorAdjustEffect } from "./effects/colorAdjustEffect.js";
export { EdgeDetectionEffect } from "./effects/edgeDetectionEffect.js";
export { GaussianBlurEffect } from "./effects/gaussianBlurEffect.js";
export { LensDistortionEffect } from "./effects/lensDistortionEffect.js";
export { PostProcessEffect } from "./effects/postProcessEffect.js";
export { ShaderEffect } from "./effects/shaderEffect.js";
export { VignetteEffect } from "./effects/vignetteEffect.js";
export { parseProfile } from "./profiles/parseProfile.js";
export { BloomPresets } from "./settings/presets.js";
export { VolumeBlender } from "./volumes/volumeBlender.js";

export type { StackEffect } from "./effects/stackEffect.js";
export type { InjectionPoint } from "./gpu/effectDrawing.js";
export type { BloomSettings } from "./settings/bloomSettings.js";
export type { Profile } from "./profiles/profile.js";
export type { Volume } from "./volumes/volume.js";
