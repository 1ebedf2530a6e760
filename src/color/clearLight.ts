import type { Scene } from "@babylonjs/core/scene.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { isSameCurve, lightThatShowsAs, toneCurveOf, type ToneCurve } from "./toneCurve.js";

/**
 * The light to clear with in `"hdr"`, such that the background shows as the clear colour. Without the pipeline no
 * image processing touches that colour, so exposure, tone mapping and contrast are undone here.
 */
export class ClearLight {
  private readonly light = new Color4();
  private readonly color = new Color4();
  private curve: ToneCurve | null = null;

  constructor(private readonly scene: Scene) {}

  of(color: Color4): Color4 {
    const configuration = this.scene.imageProcessingConfiguration;
    if (this.curve && isSameCurve(this.curve, configuration) && color.equals(this.color)) return this.light;
    this.color.copyFrom(color);
    this.curve = toneCurveOf(configuration);

    const exactSrgb = this.scene.getEngine().useExactSrgbConversions;
    // The canvas takes the colour as premultiplied.
    const alpha = color.a ?? 1;
    const shown = new Color3(color.r, color.g, color.b).scaleInPlace(1 / alpha).toLinearSpace(exactSrgb);
    const [r, g, b] = lightThatShowsAs(shown.asArray(), this.curve);
    return this.light.set(r * alpha, g * alpha, b * alpha, alpha);
  }
}
