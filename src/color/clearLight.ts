import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { lightThatShowsAs, NO_TONE_MAPPING } from "./toneCurve.js";

/**
 * The linear light to clear with, such that the background shows as the clear colour. Without the pipeline no image
 * processing touches that colour, so exposure, tone mapping and contrast are undone here.
 */
export class ClearLight {
  private readonly light = new Color4();
  private readonly color = new Color4(NaN);
  private readonly curve = { exposure: 1, toneMapping: NO_TONE_MAPPING, contrast: 1 };

  of(color: Color4, configuration: ImageProcessingConfiguration, exactSrgb: boolean): Color4 {
    const { curve } = this;
    const { isEnabled } = configuration;
    const exposure = isEnabled ? configuration.exposure : 1;
    const contrast = isEnabled ? configuration.contrast : 1;
    const toneMapping = isEnabled && configuration.toneMappingEnabled ? configuration.toneMappingType : NO_TONE_MAPPING;
    if (
      color.equals(this.color) &&
      exposure === curve.exposure &&
      contrast === curve.contrast &&
      toneMapping === curve.toneMapping
    )
      return this.light;

    this.color.copyFrom(color);
    Object.assign(curve, { exposure, contrast, toneMapping });
    // The canvas takes the colour as premultiplied.
    const alpha = color.a ?? 1;
    const straight = new Color3(color.r, color.g, color.b).scaleInPlace(1 / alpha).toLinearSpace(exactSrgb);
    const [r, g, b] = lightThatShowsAs(straight.asArray(), curve);
    return this.light.set(r * alpha, g * alpha, b * alpha, alpha);
  }
}
