// Emissive materials glow, by the rules of Babylon's GlowLayer. The white sphere is merely bright, and gives nothing.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.02, 0.02, 0.04, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.2, 7, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);
  new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0, 1, -1), scene).intensity = 1.2;
  BABYLON.MeshBuilder.CreateSphere("white", { diameter: 2 }, scene);

  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3.6, thickness: 0.25, tessellation: 64 }, scene);
  ring.material = new BABYLON.StandardMaterial("ember", scene);
  ring.material.disableLighting = true;
  ring.material.emissiveColor = new BABYLON.Color3(1, 0.5, 0.1);

  const glow = new BabylonBloom.BloomGlowLayer("glow", scene);
  const bloom = glow.pipeline;
  bloom.tint = new BABYLON.Color3(1, 0.9, 0.8);
  scene.onBeforeRenderObservable.add(() => (glow.intensity = 1 + 0.3 * Math.sin(Date.now() / 500)));
  return scene;
};
