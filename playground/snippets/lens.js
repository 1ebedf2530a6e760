// A film lens: conserved light, stretched across, through dirty glass.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // PBR emissive colours may go far beyond white, which is what bloom feeds on.
  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3, thickness: 0.15, tessellation: 64 }, scene);
  ring.rotation.x = 1.1;
  ring.material = new BABYLON.PBRMaterial("neon", scene);
  ring.material.emissiveColor = new BABYLON.Color3(6, 9, 16);

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera], BabylonBloom.BloomPresets.filmic);

  const dirt = new BABYLON.DynamicTexture("dirt", 512, scene);
  const context = dirt.getContext();
  context.fillRect(0, 0, 512, 512);
  context.fillStyle = "rgb(255 255 255 / 15%)";
  for (let speck = 0; speck < 200; speck++) {
    context.beginPath();
    context.arc(512 * Math.random(), 512 * Math.random(), 2 + 16 * Math.random() ** 3, 0, 2 * Math.PI);
    context.fill();
  }
  dirt.update();
  bloom.configure({ anamorphic: 0.8, fringe: 0.004, dirtTexture: dirt, dirtIntensity: 5 });
  return scene;
};
