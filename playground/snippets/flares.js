// Star rays, ghosts and a ring from a sun that circles a planet.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.015, 0.04, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, Math.PI / 2, 10, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  const planet = BABYLON.MeshBuilder.CreateSphere("planet", { diameter: 3.4, segments: 48 }, scene);
  planet.position.set(1.5, -1.2, -1.5);
  planet.material = new BABYLON.PBRMaterial("rock", scene);
  Object.assign(planet.material, { albedoColor: new BABYLON.Color3(0.2, 0.35, 0.6), metallic: 0, roughness: 0.7 });

  // A small light far beyond white gives the finest rays. PBR stops at 30 unless it is told not to.
  scene.imageProcessingConfiguration.skipFinalColorClamp = true;
  const sun = BABYLON.MeshBuilder.CreateSphere("sun", { diameter: 0.14 }, scene);
  sun.material = new BABYLON.PBRMaterial("sunlight", scene);
  sun.material.emissiveColor = new BABYLON.Color3(200, 160, 110);
  const light = new BABYLON.PointLight("light", BABYLON.Vector3.Zero(), scene);
  Object.assign(light, { parent: sun, intensity: 60 });

  let angle = 2.4;
  scene.onBeforeRenderObservable.add(() => {
    angle += engine.getDeltaTime() / 4000;
    sun.position.set(3.5 * Math.cos(angle), 2.2 * Math.sin(angle), 0);
  });

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera]);
  bloom.stack.add(new BabylonBloom.StarEffect({ points: 6, rotation: 15 }));
  bloom.stack.add(new BabylonBloom.LensFlareEffect({ ghosts: 6 }));
  return scene;
};
