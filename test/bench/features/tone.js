import { onBabylon, ours } from "../contenders/babylon.js";

const addAgX = (bloom) => bloom.stack.add(new BabylonBloom.AgXEffect());
const addExposure = (bloom) => bloom.stack.add(new BabylonBloom.AutoExposureEffect());

function addBoth(bloom) {
  addAgX(bloom);
  addExposure(bloom);
}

export const tone = {
  title: "AgX and auto exposure",
  contenders: {
    default: onBabylon(ours()),
    "default + AgX": onBabylon(ours({}, addAgX)),
    "default + auto exposure": onBabylon(ours({}, addExposure)),
    "default + both": onBabylon(ours({}, addBoth)),
  },
};

/** WebGL2 has no float canvas here, so both contenders draw into a half-float target. */
function drawToFloats(bloom, scene, camera) {
  const engine = scene.getEngine();
  const size = { width: engine.getRenderWidth(), height: engine.getRenderHeight() };
  const options = { type: BABYLON.Constants.TEXTURETYPE_HALF_FLOAT, generateMipMaps: false };
  camera.outputRenderTarget = new BABYLON.RenderTargetTexture("output", size, scene, options);
}

export const headroom = {
  title: "Headroom, into a half-float target",
  contenders: {
    default: onBabylon(ours({}, drawToFloats)),
    "headroom 4": onBabylon(ours({ headroom: 4 }, drawToFloats)),
  },
};
