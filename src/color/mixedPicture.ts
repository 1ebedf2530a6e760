import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { LARGEST_LIGHT } from "../gpu/device.js";
import type { BlendedMode } from "../gpu/effectDrawing.js";
import type { SceneEncoding } from "../gpu/view.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import { fitLightCurve, storedValueOf, type LightCurve } from "./lightCurve.js";
import {
  hasStepsBeyondCurve,
  isSameCurve,
  NEUTRAL,
  STRAIGHT,
  toneCurveOf,
  variantOf,
  type ToneCurve,
} from "./toneCurve.js";

/** The lowest share of the threshold that `adaptive` leaves. */
const ADAPTED_THRESHOLD = 0.5 ** 2.2;
/** The peak that one unit of alpha marks where see-through surfaces mark too. The material shaders have it as well. */
const WIDE_MARK = 4;

/**
 * Describes a scene target in `"auto"` under image processing. It mixes two kinds of colour:
 *
 * - Finished colours, which are shown as they are: the clear colour, sprites, GUI, and all that blends.
 * - The light of opaque lit surfaces, stored through `curve`. The composite adds the halo and then processes it.
 *
 * Alpha marks the lit part of a pixel. It is 1 minus that part's peak, which is its largest channel, and blending
 * keeps it so. Where alpha is not free, lit surfaces are finished too, and only colours far above white count as light.
 *
 * Materials cannot apply AgX or auto exposure, so under either, lit surfaces that blend store light too. Alpha blending
 * can only mark a surface's opacity, not its peak. So there a unit of alpha stands for `WIDE_MARK`, a peak that few
 * surfaces pass.
 */
export class MixedPicture implements SceneEncoding {
  curve!: LightCurve;
  /** Whether alpha is free for marks. It is not in a see-through or packed picture, nor with alpha to coverage. */
  marksAlpha = false;
  /** Whether the image processing does more than `curve` can follow, as colour grading does. */
  isLoose = false;
  /** From this light on, a surface that cannot be marked gives up its finished colour for its light. */
  white = 1;
  /**
   * Under a loose curve, see-through things would blend wrongly over light. So lit surfaces below this peak stay
   * finished.
   */
  leastPeak = 0;
  /** Set while see-through lit surfaces store light. */
  markingModeFor: BlendedMode | undefined;
  /** Under auto exposure any light may be middle grey, so materials must not clamp it at 30. */
  isUnlimited = false;

  private sceneCurve = STRAIGHT;
  private fitted: ToneCurve | null = null;
  private variant: number | null = null;
  /** True from an edit until the materials have compiled for it. Only the composite can show the edit meanwhile. */
  awaitsMaterials = false;

  /** `needsAllLight`: something reads the light of lit surfaces even below the threshold. */
  update(configuration: ImageProcessingConfiguration, settings: BloomSettings, needsAllLight: boolean): void {
    if (!isSameCurve(this.sceneCurve, configuration)) this.sceneCurve = toneCurveOf(configuration);
    // In plain gamma values, surfaces blend alike at every exposure.
    const followed = this.markingModeFor ? STRAIGHT : this.sceneCurve;
    if (followed !== this.fitted) this.curve = fitLightCurve(followed);
    this.fitted = followed;

    const { exposure, toneMapping, contrast } = this.sceneCurve;
    // The neutral curve takes the smallest channel off the others, and a low contrast lifts black.
    this.isLoose = toneMapping === NEUTRAL || contrast < 1 || hasStepsBeyondCurve(configuration);

    const variant = variantOf(configuration);
    this.awaitsMaterials ||= variant !== (this.variant ?? variant);
    this.variant = variant;

    const threshold = settings.threshold ** 2.2 * (settings.adaptive ? ADAPTED_THRESHOLD : 1);
    const dimmestLight = needsAllLight ? 0 : Math.min(threshold * (1 - settings.knee), LARGEST_LIGHT);
    this.leastPeak =
      this.isLoose && dimmestLight > 0 && !this.awaitsMaterials ? storedValueOf(dimmestLight, this.curve) : 0;
    // The change from finished colour to light ends at 1.5 times `white`.
    this.white = Math.min(Math.max(1, 1 / exposure, dimmestLight / 1.5), LARGEST_LIGHT);
  }

  /** `leastPeak` as shaders/glsl/material/light.glsl takes it, with its two special values. */
  get peakForMaterials(): number {
    return this.isUnlimited ? -2 : this.markingModeFor ? -1 : this.leastPeak;
  }

  storedValueOf(light: number): number {
    return storedValueOf(light, this.curve);
  }

  bind(effect: Effect): void {
    const { linear, square, shoulder, topValue, black } = this.curve;
    effect.setFloat4("lightCurve", linear - 1, square + shoulder, shoulder, topValue);
    const markedPeak = +this.marksAlpha * (this.markingModeFor ? WIDE_MARK : 1);
    effect.setFloat4("mixedPicture", black, 0.5 / this.white, markedPeak, this.leastPeak);
  }
}
