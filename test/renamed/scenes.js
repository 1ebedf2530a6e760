// Runs in the page: each function makes the app of page.js use one feature.

const WHITE = new Uint8Array([255, 255, 255, 255]);
const EMISSIVE_ONLY = { selectionOnly: true, emissive: 1 };

function selectLamp(app, lamp = app.lamp) {
  app.bloom({ selectionOnly: true }).selection.add(lamp);
}

function createPass({ engine }, camera = null) {
  return new BABYLON.PassPostProcess("pass", 1, camera, undefined, engine);
}

function build(nodeMaterial) {
  return new Promise((resolve) => {
    nodeMaterial.onBuildObservable.addOnce(resolve);
    nodeMaterial.build();
  });
}

export const scenes = {
  lamp(app) {
    app.bloom();
  },

  async olderMaterial(app) {
    await app.settle();
    app.bloom();
  },

  async olderMaterialInHdr(app) {
    await app.settle();
    app.bloom({ colorMode: "hdr" });
  },

  async olderGlowLayer(app) {
    new BABYLON.GlowLayer("glow", app.scene, { mainTextureFixedSize: 32 }).intensity = 0.01;
    await app.settle();
    app.bloom();
  },

  earlierPass(app) {
    createPass(app, app.camera);
    app.bloom();
  },

  otherPipeline(app) {
    const other = new BABYLON.DefaultRenderingPipeline("other", false, app.scene, [app.camera]);
    other.fxaaEnabled = true;
    app.bloom();
  },

  temporalAntialiasing(app) {
    new BABYLON.TAARenderingPipeline("taa", app.scene, [app.camera]);
    app.bloom();
  },

  depthPeeling(app) {
    app.lamp.material.alpha = 0.9;
    app.scene.useOrderIndependentTransparency = true;
    app.scene.depthPeelingRenderer.useRenderPasses = true;
    app.bloom();
  },

  renderEffect(app) {
    const createEffect = () => new BABYLON.PostProcessRenderEffect(app.engine, "copy", () => createPass(app));
    app.bloom().stack.add(new BabylonBloom.PostProcessEffect("copy", createEffect));
  },

  beforeTransparent(app) {
    app.bloom().stack.add(new BabylonBloom.GaussianBlurEffect({ iterations: 1 }), "beforeTransparent");
  },

  augmentedReality(app) {
    const { scene } = app;
    const headset = new BABYLON.WebXRCamera("headset", scene, new BABYLON.WebXRSessionManager(scene));
    // Without a session, nothing else places the eye.
    const [eye] = headset.rigCameras;
    eye.position.copyFrom(app.camera.position);
    eye.unfreezeProjectionMatrix();
    scene.activeCamera = headset;
    scene.autoClear = false;
    app.bloom({}, [headset]);
  },

  compute(app) {
    app.bloom({ compute: true });
  },

  transientTargets(app) {
    app.bloom({ transientTargets: true });
  },

  async snapshot(app) {
    const pipeline = app.bloom();
    await app.settle();
    app.engine.snapshotRendering = true;
    await app.settle();
    pipeline.iterations = 2;
  },

  async recordedDraws(app) {
    app.engine.compatibilityMode = false;
    await app.settle();
    app.bloom();
  },

  async graphBlock({ scene }) {
    const graph = await BABYLON.NodeRenderGraph.CreateDefaultAsync("graph", scene);
    graph.getBlockByName("Clear").color = scene.clearColor;
    const settings = { intensity: 1, threshold: 0, iterations: 3, referenceHeight: 0 };
    const block = new BabylonBloom.PyramidBloomBlock("bloom", graph.frameGraph, scene, settings);
    const input = graph.outputBlock.texture;
    const picture = input.connectedPoint;
    picture.disconnectFrom(input);
    picture.connectTo(block.source);
    block.output.connectTo(input);
    await graph.buildAsync();
    graph.generateCode();
    block.clone().dispose();
  },

  selection(app) {
    selectLamp(app);
  },

  selectedInstance(app) {
    const instance = app.lamp.createInstance("instance");
    app.lamp.position.x = -3;
    selectLamp(app, instance);
  },

  particlesOverSelection(app) {
    const system = new BABYLON.ParticleSystem("smoke", 1, app.scene);
    system.particleTexture = BABYLON.RawTexture.CreateRGBATexture(WHITE, 1, 1, app.scene);
    system.blendMode = BABYLON.ParticleSystem.BLENDMODE_STANDARD;
    system.emitter = new BABYLON.Vector3(-3, 3, 0);
    system.minLifeTime = system.maxLifeTime = 1000;
    system.manualEmitCount = 1;
    system.start();
    selectLamp(app);
  },

  emissivePbr(app) {
    app.bloom(EMISSIVE_ONLY);
  },

  emissiveStandard(app) {
    app.lamp.material = new BABYLON.StandardMaterial("lamp", app.scene);
    app.lamp.material.emissiveColor.set(1, 1, 1);
    app.bloom(EMISSIVE_ONLY);
  },

  emissiveOpenPbr(app) {
    // The material would fetch its noise texture from Babylon's CDN.
    BABYLON.Tools.PreprocessUrl = (url) => (url.startsWith("https:") ? blankImageUrl() : url);
    // In Babylon 8 its shader does not compile without a light.
    new BABYLON.HemisphericLight("light", BABYLON.Vector3.Up(), app.scene);
    app.lamp.material = new BABYLON.OpenPBRMaterial("lamp", app.scene);
    app.lamp.material.emissionColor.set(1, 1, 1);
    app.lamp.material.emissionLuminance = 8;
    app.bloom(EMISSIVE_ONLY);
  },

  async emissiveNodes(app) {
    const material = new BABYLON.NodeMaterial("lamp", app.scene);
    material.setToDefault();
    await build(material);
    material.getBlockByName("color").value.set(1, 1, 1, 1);
    const glow = new BABYLON.InputBlock("glow");
    glow.value = new BABYLON.Color3(1, 1, 1);
    glow.output.connectTo(material.getBlockByName("FragmentOutput").additionalColor);
    await build(material);
    app.lamp.material = material;
    app.bloom(EMISSIVE_ONLY);
  },
};

function blankImageUrl() {
  return Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).toDataURL();
}
