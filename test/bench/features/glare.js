import { onBabylon, ours } from "../contenders/babylon.js";
import { withSetup } from "../contenders/contender.js";

const addStar = (bloom) => bloom.stack.add(new BabylonBloom.StarEffect());
const addFlare = (bloom) => bloom.stack.add(new BabylonBloom.LensFlareEffect());

function addBoth(bloom) {
  addStar(bloom);
  addFlare(bloom);
}

export const glare = {
  title: "Rays, ghosts and ring",
  contenders: {
    default: onBabylon(ours()),
    "default + star": onBabylon(ours({}, addStar)),
    "default + lens flare": onBabylon(ours({}, addFlare)),
    "default + both": onBabylon(ours({}, addBoth)),
  },
};

/** The effects skip dark parts of the picture, so this is their worst case. */
export const brightGlare = {
  title: "Rays, ghosts and ring, with every pixel bright",
  contenders: {
    default: withSetup(onBabylon(ours()), { bright: true }),
    "default + both": withSetup(onBabylon(ours({}, addBoth)), { bright: true }),
  },
};
