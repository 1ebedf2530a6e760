// Each underscore member that src/babylon relies on.
import { equal, ok } from "../support/expect.js";

export const alsoOnBabylon8 = true;

function expectMembers(members) {
  for (const [owner, types] of members)
    for (const [name, type] of Object.entries(types)) equal(typeof owner[name], type, `the type of ${name}`);
}

export default {
  async "Babylon still has the members that we touch"(lab) {
    const stage = await lab.stage();
    const { scene, engine, camera } = stage;
    const mesh = stage.quad(stage.raw(1));
    stage.quad(mesh.material).parent = mesh;
    const pass = new BABYLON.PassPostProcess("pass", 1, camera);
    await stage.bytes();
    const members = [
      [camera, { _postProcesses: "object", _cascadePostProcessesToRigCams: "function" }],
      [pass, { _textureType: "number", _disposeTextureCache: "function" }],
      [pass.getEffect(), { _bindTexture: "function" }],
      [
        pass.inputTexture,
        { _generateStencilBuffer: "boolean", ...(!lab.isWebGPU && { _depthStencilBuffer: "object" }) },
      ],
      [engine, { _currentRenderTarget: "object", ...(lab.isWebGPU && { _device: "object" }) }],
      [scene, { _serializableComponents: "object" }],
      [scene.renderingManager.getRenderingGroup(0)._transparentSubMeshes, { length: "number" }],
      [
        new BABYLON.GlowLayer("glow", scene)._thinEffectLayer,
        {
          _internalCompose: "function",
          _createMergeEffect: "function",
          _options: "object",
          _vertexBuffers: "object",
          _indexBuffer: "object",
        },
      ],
      [new BABYLON.PostProcessRenderEffect(engine, "effect", () => pass), { _getPostProcesses: "function" }],
      [BABYLON.PostProcessRenderPipeline.prototype, { _attachCameras: "function", _detachCameras: "function" }],
    ];
    expectMembers(members);
    equal(mesh._children.length, 1, "a node's children");
  },

  async "Babylon still has what the redraw touches"(lab) {
    const stage = await lab.stage();
    const { scene, engine } = stage;
    const mesh = stage.quad(stage.standard(1));
    mesh.createInstance("copy");
    await stage.bytes();
    const matrices = mesh._getInstanceDataStorage?.() ?? mesh._instanceDataStorage;
    const members = [
      [
        scene,
        { _activeMeshesFrozen: "boolean", _beforeRenderingMeshStage: "object", _afterRenderingMeshStage: "object" },
      ],
      [scene.renderingManager, { _renderingGroups: "object" }],
      [engine, { _deltaTime: "number" }],
      [engine.alphaState, { _blendFunctionParameters: "object" }],
      [mesh, { _masterMesh: "object" }],
      [
        mesh._internalAbstractMeshDataInfo,
        { _onlyForInstances: "boolean", _actAsRegularMesh: "boolean", _currentLOD: "object" },
      ],
      [
        mesh._userInstancedBuffersStorage,
        { data: "object", sizes: "object", strides: "object", vertexBuffers: "object" },
      ],
      [matrices, { visibleInstances: "object", batchCache: "object" }],
      [mesh.material, { _storeEffectOnSubMeshes: "boolean" }],
      [stage.pbr(1), { _emissiveColor: "object", _emissiveIntensity: "number" }],
      [new BABYLON.NodeMaterial("nodes", scene), { _supportGlowLayer: "boolean" }],
      [BABYLON.ParticleSystem.prototype, { _render: "function" }],
      [BABYLON.GPUParticleSystem.prototype, { _render: "function" }],
    ];
    if (mesh._getInstanceDataStorage) members.push([mesh._instanceDataStorage, { renderPasses: "object" }]);
    expectMembers(members);
  },

  async "Babylon still has what compiling, colour spaces and neighbours touch"(lab) {
    const stage = await lab.stage();
    const { scene, engine, camera } = stage;
    const mesh = stage.quad(stage.pbr(1));
    const taa = new BABYLON.TAARenderingPipeline("taa", scene, [camera]);
    scene.useOrderIndependentTransparency = true;
    await stage.bytes();
    const [subMesh] = mesh.subMeshes;
    mesh._freeze();
    const onWebGL = { _gl: "object", _finalizePipelineContext: "function" };
    expectMembers([
      [engine, lab.isWebGPU ? { snapshotRenderingReset: "function" } : onWebGL],
      [engine._snapshotRendering ?? { record: false }, { record: "boolean" }],
      [subMesh.effect, { _processCompilationErrors: "function" }],
      [
        subMesh._getDrawWrapper(camera.renderPassId),
        { _wasPreviouslyReady: "boolean", _wasPreviouslyUsingInstances: "boolean" },
      ],
      [mesh._internalMeshDataInfo, { _effectiveMaterial: "object" }],
      [mesh._instanceDataStorage, { isFrozen: "boolean" }],
      [mesh.material, BABYLON.Engine.Version.startsWith("8.") ? { _shadersLoaded: "boolean" } : {}],
      [scene, { _blockEntityCollection: "boolean", _registerTransientComponents: "function" }],
      [scene.imageProcessingConfiguration, { _applyByPostProcess: "boolean" }],
      [scene.postProcessManager, { _prepareFrame: "function", _finalizeFrame: "function" }],
      [scene.prePassRenderer, { _needsImageProcessing: "function", _getPostProcessesSource: "function" }],
      [scene.depthPeelingRenderer, { _renderPassIds: "object" }],
      [taa._taaThinPostProcess, { _reset: "function" }],
      [Object.values(taa._renderEffects)[0], { _indicesForCamera: "object", _cameras: "object" }],
      [new BABYLON.MotionBlurPostProcess("blur", scene, 1, camera), { _prePassEffectConfiguration: "object" }],
    ]);
  },

  async "every patch and the edited include are gone with the last pipeline"(lab) {
    const stage = await lab.stage();
    const { scene, engine } = stage;
    const { material } = stage.quad(stage.pbr(4));
    await stage.bytes();
    const owners = [scene, engine, material, scene.imageProcessingConfiguration, scene.postProcessManager];
    const methodsOf = (owner) => Object.getOwnPropertyNames(owner).filter((name) => typeof owner[name] === "function");
    const state = () => [
      owners.map(methodsOf),
      BABYLON.ShaderStore.GetIncludesShadersStore(+lab.isWebGPU).imageProcessingFunctions,
    ];
    const before = state();

    const bloom = stage.bloom();
    await stage.bytes();
    ok(state()[1] !== before[1], "the include to have its marker still");
    bloom.dispose();
    equal(state(), before, "what is left");
  },

  async "Babylon still has what headsets and node render graphs need"(lab) {
    const { scene, camera } = await lab.stage();
    const block = BABYLON.NodeRenderGraphBlock.prototype;
    const hooks = ["_buildBlock", "_deserialize", "_dumpCode", "_dumpPropertiesCode", "_addDependenciesInput"];
    const headset = new BABYLON.WebXRCamera("headset", scene, new BABYLON.WebXRSessionManager(scene));
    expectMembers([
      [block, Object.fromEntries(hooks.map((name) => [name, "function"]))],
      [headset, { _xrSessionManager: "object" }],
      [camera, { _useMultiviewToSingleView: "boolean" }],
      [BABYLON.PostProcessRenderPipeline.prototype, { _update: "function" }],
    ]);
    // A camera has this one only from its first frame in a session on.
    ok(String(headset._updateFromXRSession).includes("_renderingMultiview"), "a headset to note multiview");
  },

  async "the composite's gamma step still replaces Babylon's"(lab) {
    const stage = await lab.stage();
    stage.bloom();
    await stage.bytes();
    ok(
      /rgb=encodeGamma\(saturate/.test(stage.camera._postProcesses.at(-1).getEffect().fragmentSourceCode),
      "the fast gamma in applyImageProcessing",
    );
  },
};
