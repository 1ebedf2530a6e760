import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { SceneEncoding } from "../gpu/view.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import { fitLightCurve, type LightCurve } from "./lightCurve.js";
import { isSameCurve, toneCurveOf, type ToneCurve } from "./toneCurve.js";

/** Tells a black lit surface from black that is finished, where the image processing can lift one of them. */
const LEAST_BLACK = 1 / 64;
/** The lowest share of the threshold that `adaptive` leaves. */
const ADAPTED_THRESHOLD = 0.5 ** 2.2;

/**
 * Describes a scene target in `"auto"` under image processing. It mixes two kinds of colour:
 *
 * - Finished colours, which are shown as they are: the clear colour, sprites, GUI, and all that blends.
 * - The light of opaque lit surfaces, stored through `curve`. The composite adds the halo and then processes it.
 *
 * Alpha marks the lit part of a pixel: it is 1 minus that part's largest channel, and blending keeps it so. Where
 * alpha is not free, lit surfaces are finished too, and only colours far above white count as light.
 */
export class MixedPicture implements SceneEncoding {
  curve!: LightCurve;
  marksAlpha = false;
  /** From this light on, a surface that cannot be marked gives up its finished colour for its light. */
  white = 1;

  private fitted: ToneCurve | null = null;
  private leastBlack = 0;

  /** `hasChosenLight`: selected or emissive light glows, whatever the threshold. */
  update(configuration: ImageProcessingConfiguration, settings: BloomSettings, hasChosenLight: boolean): void {
    const { colorGradingEnabled, vignetteEnabled, vignetteBlendMode } = configuration;
    const paintsVignette = vignetteEnabled && vignetteBlendMode === ImageProcessingConfiguration.VIGNETTEMODE_OPAQUE;
    const leastBlack = colorGradingEnabled || paintsVignette ? LEAST_BLACK : 0;
    if (!this.fitted || !isSameCurve(this.fitted, configuration) || leastBlack !== this.leastBlack) {
      this.fitted = toneCurveOf(configuration);
      this.leastBlack = leastBlack;
      this.curve = fitLightCurve(this.fitted, leastBlack);
    }

    // The change from finished colour to light ends at 1.5 times `white`. Light that would not glow can do without it.
    const threshold = hasChosenLight ? 0 : settings.threshold ** 2.2 * (settings.adaptive ? ADAPTED_THRESHOLD : 1);
    const dimmestGlow = threshold * (1 - settings.knee);
    this.white = Math.min(Math.max(1, 1 / this.fitted.exposure, dimmestGlow / 1.5), 1e9);
  }

  bind(effect: Effect): void {
    const { gain, shoulder, exponent, topValue, black } = this.curve;
    effect.setFloat4("lightCurve", gain, shoulder, exponent, topValue);
    effect.setFloat3("mixedPicture", black, this.white, +this.marksAlpha);
  }
}
