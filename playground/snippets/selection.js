// The green sphere glows in its own colour, and whatever you click in a flat orange. Nothing is bright enough for the threshold.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);
  new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0, 1, -1), scene).intensity = 0.7;

  const spheres = [BABYLON.Color3.Red(), BABYLON.Color3.Green(), BABYLON.Color3.Blue()].map((color, index) => {
    const sphere = BABYLON.MeshBuilder.CreateSphere("sphere", { diameter: 1.4 }, scene);
    sphere.position.x = 2.2 * (index - 1);
    sphere.material = new BABYLON.StandardMaterial("paint", scene);
    sphere.material.diffuseColor = color;
    return sphere;
  });
  BABYLON.MeshBuilder.CreateBox("bar", { width: 0.3, height: 3, depth: 0.3 }, scene).position.z = -1.5;

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera], { selectionOnly: true });
  bloom.selection.add(spheres[1], { intensity: 4 });
  const highlight = { source: "flat", color: new BABYLON.Color3(1, 0.4, 0), intensity: 3 };
  scene.onPointerPick = (event, { pickedMesh }) => {
    if (pickedMesh && !bloom.selection.remove(pickedMesh)) bloom.selection.add(pickedMesh, highlight);
  };
  return scene;
};
