/** The settings that every effect has. */
export interface EffectSettings {
  /** When false, the effect does not run and costs nothing. Default true. */
  enabled: boolean;
}

export const enabled = {
  type: "boolean",
  default: true,
  description: "Switches the effect. Off, it costs nothing.",
} as const;

export const whileNoIntensity = ({ intensity }: { intensity: number }) => intensity === 0 && "the intensity is 0";
