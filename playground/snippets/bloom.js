// A neon ring, and the one line that makes it glow.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // PBR emissive colours may go far beyond white, which is what bloom feeds on.
  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3, thickness: 0.15, tessellation: 64 }, scene);
  ring.rotation.x = 1.1;
  ring.material = new BABYLON.PBRMaterial("neon", scene);
  ring.material.emissiveColor = new BABYLON.Color3(10, 0.6, 3);

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera]);
  bloom.knee = 0.6;
  return scene;
};
