// The docs' side-by-side pictures. Each shows a playground scene under several profiles, cut to `crop`: left, top and
// width, as shares of the picture. A panel's `step` is no part of its profile: it puts the camera at a depth `z`, and
// lets `seconds` pass there.

const bloom = (settings) => ({ bloom: settings });
const PLAIN_LENS = {
  mode: "additive",
  threshold: 0.9,
  knee: 0.5,
  intensity: 0.06,
  anamorphic: 0,
  fringe: 0,
  dirtIntensity: 0,
};
const lens = (settings, effects = {}) => ({
  bloom: { ...PLAIN_LENS, ...settings },
  effects: { star: { enabled: false }, lensFlare: { enabled: false }, ...effects },
});

export const COMPARISONS = {
  threshold: {
    scene: "neon",
    crop: [0.26, 0.1, 0.6],
    panels: {
      "threshold 0.3": bloom({ threshold: 0.3, knee: 0, intensity: 0.2 }),
      "threshold 2.8, knee 0": bloom({ threshold: 2.8, knee: 0, intensity: 0.2 }),
      "threshold 2.8, knee 1": bloom({ threshold: 2.8, knee: 1, intensity: 0.2 }),
    },
  },
  scatter: {
    scene: "neon",
    crop: [0.26, 0.1, 0.6],
    panels: {
      "scatter 0.3": bloom({ scatter: 0.3, intensity: 0.2 }),
      "scatter 0.7": bloom({ scatter: 0.7, intensity: 0.2 }),
      "scatter 1": bloom({ scatter: 1, intensity: 0.2 }),
    },
  },
  modes: {
    scene: "neon",
    crop: [0.26, 0.1, 0.6],
    panels: {
      "no bloom": bloom({ intensity: 0 }),
      additive: bloom({ intensity: 0.3 }),
      conserving: bloom({ mode: "conserving", threshold: 0, intensity: 0.3 }),
    },
  },
  anamorphic: {
    scene: "lens",
    crop: [0.2, 0.1, 0.6],
    panels: {
      "anamorphic −1": lens({ anamorphic: -1 }),
      "anamorphic 0": lens({}),
      "anamorphic 1": lens({ anamorphic: 1 }),
    },
  },
  emissive: {
    scene: "emissive",
    crop: [0.1, 0, 0.8],
    panels: {
      "no bloom": bloom({ intensity: 0 }),
      BloomGlowLayer: {},
      "the defaults, by threshold": bloom({
        colorMode: "auto",
        referenceHeight: 1080,
        emissive: 0,
        selectionOnly: false,
        intensity: 0.1,
        scatter: 1,
        iterations: 6,
      }),
    },
  },
  rays: {
    scene: "lens",
    crop: [0.2, 0.1, 0.6],
    panels: {
      "4 points": lens({}, { star: { enabled: true, points: 4, rotation: 45 } }),
      "6 points": lens({}, { star: { enabled: true, points: 6, rotation: 15 } }),
      "2 points, rotation 0": lens({}, { star: { enabled: true, points: 2, rotation: 0 } }),
    },
  },
  exposure: {
    scene: "daylight",
    crop: [0.07, 0, 0.86],
    panels: {
      "in the room": { step: { z: -7, seconds: 60 } },
      "stepping out": { step: { z: 0.5, seconds: 0.25 } },
      "three seconds later": { step: { z: 4, seconds: 3 } },
    },
  },
  agx: {
    scene: "daylight",
    crop: [0.07, 0, 0.86],
    panels: {
      "no tone mapping": { step: { z: -2.6, seconds: 60 }, effects: { agx: { enabled: false } } },
      AgX: {},
      "AgX, contrast 1.6": { effects: { agx: { contrast: 1.6 } } },
    },
  },
  flares: {
    scene: "lens",
    crop: [0.1, 0, 0.8],
    panels: {
      ghosts: lens({}, { lensFlare: { enabled: true, haloIntensity: 0 } }),
      ring: lens({}, { lensFlare: { enabled: true, ghostIntensity: 0 } }),
      both: lens({}, { lensFlare: { enabled: true } }),
    },
  },
};
