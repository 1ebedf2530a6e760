import { onBabylon, ours } from "../contenders/babylon.js";
import { addCrowd, glowingMeshes } from "./crowd.js";

const glowLayer = (scene) => new BABYLON.GlowLayer("glow", scene);

function includingGlowLayer(scene) {
  const layer = glowLayer(scene);
  for (const mesh of glowingMeshes(scene)) layer.addIncludedOnlyMesh(mesh);
}

function select(bloom, scene) {
  for (const mesh of glowingMeshes(scene)) bloom.selection.add(mesh);
}

export const selection = {
  title: "1,000 meshes, 5 glowing",
  contenders: {
    GlowLayer: onBabylon(glowLayer, addCrowd),
    "GlowLayer, 5 included (no occlusion)": onBabylon(includingGlowLayer, addCrowd),
    selection: onBabylon(ours({ selectionOnly: true }, select), addCrowd),
    "default, no selection": onBabylon(ours(), addCrowd),
  },
};
