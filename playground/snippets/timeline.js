// One AnimationGroup pulses bloom and three effects together.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // PBR emissive colours may go far beyond white, which is what bloom feeds on.
  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3, thickness: 0.15, tessellation: 64 }, scene);
  ring.rotation.x = 1.1;
  ring.material = new BABYLON.PBRMaterial("neon", scene);
  ring.material.emissiveColor = new BABYLON.Color3(8, 2.5, 0.4);

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera]);
  const beat = new BABYLON.AnimationGroup("beat", scene);
  const pulse = (target, rest, peak) => {
    const animation = new BABYLON.Animation(
      "pulse",
      "intensity",
      60,
      BABYLON.Animation.ANIMATIONTYPE_FLOAT,
      BABYLON.Animation.ANIMATIONLOOPMODE_CYCLE,
    );
    animation.setKeys([
      { frame: 0, value: rest },
      { frame: 20, value: peak },
      { frame: 120, value: rest },
    ]);
    beat.addTargetedAnimation(animation, target);
  };
  pulse(bloom, 0.08, 0.3);
  pulse(bloom.stack.add(new BabylonBloom.LensDistortionEffect()), 0, 0.6);
  pulse(bloom.stack.add(new BabylonBloom.VignetteEffect()), 0.1, 0.45);
  pulse(bloom.stack.add(new BabylonBloom.ChromaticAberrationEffect()), 0, 1);
  beat.play(true);
  return scene;
};
