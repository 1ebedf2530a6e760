import type { ParameterTable } from "./parameter.js";

export interface VolumeSettings {
  /** Default true. */
  enabled: boolean;
  /** Volumes are applied from low to high priority, and in the order added if they tie. Default 0. */
  priority: number;
  /** 0 to 1. How much of the profile applies inside the bounds. Default 1. */
  weight: number;
  /** How far outside its bounds the volume fades out, in world units. Default 0. */
  blendDistance: number;
  /** The volume applies if this shares a bit with the blender's mask. Default: all bits. */
  layerMask: number;
}

export const volumeParameters: ParameterTable<VolumeSettings> = {
  enabled: { type: "boolean", default: true, description: "Turns the volume on or off." },
  priority: {
    type: "number",
    default: 0,
    description: "Where volumes overlap, the higher priority wins.",
    slider: [-10, 10],
  },
  weight: {
    type: "number",
    default: 1,
    min: 0,
    max: 1,
    description: "How much of the volume's profile applies inside its bounds.",
  },
  blendDistance: {
    type: "number",
    default: 0,
    min: 0,
    description: "How far outside its bounds the volume fades out, in world units.",
    slider: [0, 20],
  },
  layerMask: {
    type: "number",
    default: 0xffffffff,
    integer: true,
    description: "The volume applies to cameras whose mask shares a bit with this one.",
  },
};
