// Bloom as a task of a frame graph: draw linear light, bloom it, then tone-map it.
var createScene = async function () {
  const scene = new BABYLON.Scene(engine);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);
  scene.cameraToUseForPointers = camera;

  const knot = BABYLON.MeshBuilder.CreateTorusKnot("knot", { radius: 1.2, tube: 0.06, radialSegments: 128 }, scene);
  knot.material = new BABYLON.PBRMaterial("neon", scene);
  knot.material.emissiveColor = new BABYLON.Color3(0.6, 4, 10);

  const graph = new BABYLON.FrameGraph(scene);
  const createTexture = (name, type, format) =>
    graph.textureManager.createRenderTargetTexture(name, {
      size: { width: 100, height: 100 },
      sizeIsPercentage: true,
      options: { types: [type], formats: [format], samples: 4 },
    });
  const { TEXTURETYPE_HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE, TEXTUREFORMAT_RGBA, TEXTUREFORMAT_DEPTH32_FLOAT } =
    BABYLON.Constants;

  const clear = new BABYLON.FrameGraphClearTextureTask("clear", graph);
  clear.targetTexture = createTexture("light", TEXTURETYPE_HALF_FLOAT, TEXTUREFORMAT_RGBA);
  clear.depthTexture = createTexture("depth", TEXTURETYPE_UNSIGNED_BYTE, TEXTUREFORMAT_DEPTH32_FLOAT);
  clear.clearDepth = true;
  clear.color = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  clear.convertColorToLinearSpace = true;
  graph.addTask(clear);

  const objects = new BABYLON.FrameGraphObjectRendererTask("objects", graph, scene);
  objects.targetTexture = clear.outputTexture;
  objects.depthTexture = clear.outputDepthTexture;
  objects.objectList = { meshes: scene.meshes, particleSystems: scene.particleSystems };
  objects.camera = camera;
  objects.disableImageProcessing = true;
  graph.addTask(objects);

  const bloom = new BabylonBloom.PyramidBloomTask("bloom", graph);
  bloom.sourceTexture = objects.outputTexture;
  graph.addTask(bloom);

  const display = new BABYLON.FrameGraphImageProcessingTask("display", graph);
  display.sourceTexture = bloom.outputTexture;
  display.targetTexture = BABYLON.backbufferColorTextureHandle;
  graph.addTask(display);

  scene.frameGraph = graph;
  await graph.buildAsync();
  const resizing = engine.onResizeObservable.add(() => graph.buildAsync());
  scene.onDisposeObservable.add(() => engine.onResizeObservable.remove(resizing));
  return scene;
};
