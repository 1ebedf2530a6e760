// Zoom in: near the ring a volume takes over, and the glow turns wide and warm.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // PBR emissive colours may go far beyond white, which is what bloom feeds on.
  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3, thickness: 0.15, tessellation: 64 }, scene);
  ring.rotation.x = 1.1;
  ring.material = new BABYLON.PBRMaterial("neon", scene);
  ring.material.emissiveColor = new BABYLON.Color3(4, 6, 9);

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera]);
  bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0 }));

  const zone = BABYLON.MeshBuilder.CreateBox("zone", { size: 8 }, scene);
  zone.setEnabled(false);
  new BabylonBloom.VolumeBlender(bloom).add({
    profile: {
      bloom: { intensity: 0.3, tint: [1, 0.5, 0.2], anamorphic: 0.7 },
      effects: { vignette: { intensity: 0.45 } },
    },
    bounds: zone,
    blendDistance: 5,
  });
  return scene;
};
