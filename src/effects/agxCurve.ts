const GREY = 0.18;

/**
 * The constants of AgX's curve. Below middle grey it is xᶜ / (xᶜ + toe). With s the light above middle grey, it goes on
 * as grey + slope × s × (1 + s × rise) / (1 + s × fall).
 */
export interface AgXCurve {
  toe: number;
  slope: number;
  rise: number;
  fall: number;
}

/** Fills in the curve that keeps middle grey, has no kink there, and takes `white` to `headroom`. */
export function fitAgXCurve(curve: AgXCurve, contrast: number, white: number, headroom: number): AgXCurve {
  const room = headroom - GREY;
  curve.toe = (1 / GREY - 1) * GREY ** contrast;
  curve.slope = contrast * (1 - GREY);
  curve.rise = room / (curve.slope * (white - GREY) ** 2);
  curve.fall = curve.slope / room;
  return curve;
}
