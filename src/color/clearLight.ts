import type { Scene } from "@babylonjs/core/scene.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { lightThatShowsAs, NO_TONE_MAPPING } from "./toneCurve.js";

/**
 * What to clear with, such that the background shows as the clear colour. Without the pipeline no image processing
 * touches that colour, so exposure, tone mapping and contrast are undone here.
 */
export class ClearLight {
  private readonly light = new Color4();
  private readonly color = new Color4(NaN);
  private readonly curve = { exposure: 1, toneMapping: NO_TONE_MAPPING, contrast: 1 };
  private extended = false;

  constructor(private readonly scene: Scene) {}

  /** As linear light, or else as `extended` values. Returns `color` itself if that is what it comes to. */
  of(color: Color4, extended: boolean): Color4 {
    const { curve } = this;
    const configuration = this.scene.imageProcessingConfiguration;
    const { isEnabled } = configuration;
    const exposure = isEnabled ? configuration.exposure : 1;
    const contrast = isEnabled ? configuration.contrast : 1;
    const toneMapping = isEnabled && configuration.toneMappingEnabled ? configuration.toneMappingType : NO_TONE_MAPPING;
    const isStraight = exposure === 1 && contrast === 1 && toneMapping === NO_TONE_MAPPING;
    if (extended && isStraight && Math.max(color.r, color.g, color.b) <= 1) return color;

    const sameCurve = exposure === curve.exposure && contrast === curve.contrast && toneMapping === curve.toneMapping;
    if (sameCurve && extended === this.extended && color.equals(this.color)) return this.light;
    this.color.copyFrom(color);
    this.extended = extended;
    Object.assign(curve, { exposure, contrast, toneMapping });
    return this.convert();
  }

  private convert(): Color4 {
    const { color } = this;
    const exactSrgb = this.scene.getEngine().useExactSrgbConversions;
    // The canvas takes the colour as premultiplied.
    const alpha = color.a ?? 1;
    const shown = new Color3(color.r, color.g, color.b).scaleInPlace(1 / alpha).toLinearSpace(exactSrgb);
    const light = lightThatShowsAs(shown.asArray(), this.curve);

    const gamma = Color3.FromArray(light).toGammaSpace(exactSrgb).asArray();
    const [r, g, b] = light.map((value, channel) => (this.extended ? Math.max(value, gamma[channel]) : value));
    return this.light.set(r * alpha, g * alpha, b * alpha, alpha);
  }
}
