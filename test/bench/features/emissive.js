import { onBabylon, ours } from "../contenders/babylon.js";
import { addCrowd } from "./crowd.js";

function againstGlowLayer(count, glowingCount) {
  const populate = (scene, setup) => addCrowd(scene, setup, count, glowingCount);
  return {
    title: `${count.toLocaleString("en")} meshes, ${glowingCount === count ? "all" : glowingCount} emissive`,
    contenders: {
      GlowLayer: onBabylon((scene) => new BABYLON.GlowLayer("glow", scene), populate),
      BloomGlowLayer: onBabylon((scene) => new BabylonBloom.BloomGlowLayer("glow", scene).pipeline, populate),
      "glow preset": onBabylon(ours("glow"), populate),
      "default with emissive": onBabylon(ours({ emissive: 1 }), populate),
    },
  };
}

export const emissive = againstGlowLayer(1000, 5);
export const emissiveLarge = againstGlowLayer(10000, 5);
export const emissiveAll = againstGlowLayer(1000, 1000);
