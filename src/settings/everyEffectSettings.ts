/** The settings that every effect has. */
export interface EffectSettings {
  /** When false, the effect does not run and costs nothing. Default true. */
  enabled: boolean;
}

export const enabled = {
  type: "boolean",
  default: true,
  description: "Turns the effect on or off. It costs nothing while it is off.",
} as const;

export const whileNoIntensity = ({ intensity }: { intensity: number }) => intensity === 0 && "the intensity is 0";
