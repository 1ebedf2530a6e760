// Runs in the page: settings of Babylon's image processing. Each function takes the scene.

export const ACES = { toneMappingEnabled: true, toneMappingType: 1, exposure: 1.6 };
export const NEUTRAL_CURVE = { toneMappingEnabled: true, toneMappingType: 2 };

/** A table that lifts black, tints the greys and dims white. */
function gradingTexture(scene) {
  const corner = (index) => [40 + 200 * (index & 1), 90 * (index & 2), 20 + 40 * (index & 4), 255];
  const table = Uint8Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap(corner));
  const texture = new BABYLON.RawTexture3D(table, 2, 2, 2, BABYLON.Constants.TEXTUREFORMAT_RGBA, scene, false, false);
  return Object.assign(texture, { wrapU: 0, wrapV: 0, wrapR: 0 });
}

function colorCurves() {
  return Object.assign(new BABYLON.ColorCurves(), { globalHue: 30, globalDensity: 60, globalSaturation: -40 });
}

/** These leave black as it is. */
export const toneCurves = {
  "exposure 2": () => ({ exposure: 2 }),
  "the standard tone curve": () => ({ toneMappingEnabled: true }),
  ACES: () => ACES,
  "the neutral tone curve": () => NEUTRAL_CURVE,
  "contrast 1.6": () => ({ contrast: 1.6 }),
  // Off the centre, so that an upside-down vignette shows.
  "a vignette": () => ({ vignetteEnabled: true, vignetteWeight: 2, vignetteCenterY: 0.3, vignetteCameraFov: 0.8 }),
  "colour curves": () => ({ colorCurvesEnabled: true, colorCurves: colorCurves() }),
};

export const processings = {
  ...toneCurves,
  "exposure 0.4": () => ({ exposure: 0.4 }),
  "contrast 0.6": () => ({ contrast: 0.6 }),
  "a grading texture": (scene) => ({ colorGradingEnabled: true, colorGradingTexture: gradingTexture(scene) }),
};

export function setProcessing(scene, settings) {
  Object.assign(scene.imageProcessingConfiguration, settings);
}
