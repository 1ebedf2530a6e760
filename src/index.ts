/** @module babylon-bloom */
export { BloomRenderingPipeline } from "./bloomRenderingPipeline.js";
export { AgXEffect } from "./effects/agxEffect.js";
export { AutoExposureEffect } from "./effects/autoExposureEffect.js";
export { ChromaticAberrationEffect } from "./effects/chromaticAberrationEffect.js";
export { ColorAdjustEffect } from "./effects/colorAdjustEffect.js";
export { EdgeDetectionEffect } from "./effects/edgeDetectionEffect.js";
export { GaussianBlurEffect } from "./effects/gaussianBlurEffect.js";
export { LensDistortionEffect } from "./effects/lensDistortionEffect.js";
export { LensFlareEffect } from "./effects/lensFlareEffect.js";
export { PostProcessEffect } from "./effects/postProcessEffect.js";
export { ShaderEffect } from "./effects/shaderEffect.js";
export { StarEffect } from "./effects/starEffect.js";
export { VignetteEffect } from "./effects/vignetteEffect.js";
export { BloomGlowLayer } from "./glowLayer/bloomGlowLayer.js";
export { parseProfile } from "./profiles/parseProfile.js";
export { BloomPresets } from "./settings/presets.js";
export { VolumeBlender } from "./volumes/volumeBlender.js";

// Every type that a public signature names is exported. `npm run docs` fails if one is missing.
export type { EffectStack } from "./effects/effectStack.js";
export type { PostProcessFactory } from "./effects/postProcessEffect.js";
export type { ShaderEffectOptions } from "./effects/shaderEffect.js";
export type { ShaderParameter, ShaderParameterDefault } from "./effects/shaderParameters.js";
export type { StackEffect } from "./effects/stackEffect.js";
export type { SerializedGlowLayer } from "./glowLayer/layerFile.js";
export type { InjectionPoint } from "./gpu/effectDrawing.js";
export type { SavedEffect } from "./profiles/owners.js";
export type { Profile, ProfileSection } from "./profiles/profile.js";
export type { ProfileSource } from "./profiles/profileText.js";
export type { SavedLook } from "./profiles/savedLook.js";
export type { NodeReference, SerializedPipeline } from "./profiles/serialization.js";
export type { BloomSelection } from "./selection/selection.js";
export type { BloomSettings } from "./settings/bloomSettings.js";
export type {
  ChromaticAberrationSettings,
  ColorAdjustSettings,
  EdgeDetectionSettings,
  EffectSettings,
  GaussianBlurSettings,
  LensDistortionSettings,
  VignetteSettings,
} from "./settings/effectSettings.js";
export type { LensFlareSettings, StarSettings } from "./settings/glareSettings.js";
export type { BloomPreset, BloomPresetName } from "./settings/presets.js";
export type { SelectionOptions } from "./settings/selectionSettings.js";
export type { AgXSettings, AutoExposureSettings } from "./settings/toneSettings.js";
export type { PipelineWithLook } from "./volumes/blendedPipeline.js";
export type { VolumeBounds } from "./volumes/distance.js";
export type { Volume, VolumeOptions } from "./volumes/volume.js";
export type { VolumeBlenderOptions } from "./volumes/volumeBlender.js";
