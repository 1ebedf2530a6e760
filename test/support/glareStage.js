// Runs in the page: stages for rays, ghosts and ring.

/** All light enters the pyramid, and the picture shows only what effects add to the halo. */
export const GLARE_ALONE = { intensity: 0, threshold: 0, knee: 0, debugView: "halo" };

export const lightAt = (x, y, size = 2, color = [100, 100, 100]) => ({ x, y, size, color });

/** Square lights on black, under the product's defaults but for `GLARE_ALONE`. */
export async function glareStage(lab, [width, height], lights, options = {}) {
  const stage = await lab.stage(width, height);
  const lamps = lights.map(({ x, y, size, color }) => stage.quad(stage.raw(color), x, y, size));
  const bloom = stage.defaultBloom({ ...GLARE_ALONE, ...options });
  const addStar = (settings) => bloom.stack.add(new BabylonBloom.StarEffect(settings));
  const addFlare = (settings) => bloom.stack.add(new BabylonBloom.LensFlareEffect(settings));
  return { stage, bloom, lamps, addStar, addFlare };
}

export function peakOf(image) {
  let peak = 0;
  image.forEach((value) => (peak = Math.max(peak, value)));
  return peak;
}
