/**
 * Every private member and shader marker of Babylon's that the source uses, by the feature that needs it.
 *
 * - `names`: each is renamed in a run of its own.
 * - `scene`: the function in scenes.js that uses the feature.
 * - `loss`: a part of the one warning.
 * - `left`: the picture that is left. "same" is the one without the rename, "halo" has some halo, "dimmer" has a
 *   weaker one, and "plain" has none.
 * - `backend`: "webgl2" unless given. `inShaders`: the name changes in the shaders alone.
 */
export const features = [
  { names: ["_postProcesses"], scene: "lamp", loss: "without bloom", left: "plain" },
  {
    names: [
      "CUSTOM_IMAGEPROCESSINGFUNCTIONS_DEFINITIONS",
      "CUSTOM_IMAGEPROCESSINGFUNCTIONS_UPDATERESULT_ATSTART",
      "CUSTOM_IMAGEPROCESSINGFUNCTIONS_UPDATERESULT_ATEND",
    ],
    scene: "lamp",
    loss: '"ldr"',
    left: "dimmer",
  },
  { names: ["_attachCameras", "_detachCameras"], scene: "lamp", loss: "pipeline manager", left: "same" },
  { names: ["_serializableComponents"], scene: "lamp", loss: "SceneSerializer", left: "same" },
  { names: ["_prepareFrame", "_finalizeFrame"], scene: "lamp", loss: "render targets", left: "same" },
  { names: ["_clear"], scene: "lamp", loss: "cleared early", left: "same" },

  // Compiling.
  { names: ["_finalizePipelineContext"], scene: "olderMaterial", loss: "foreground", left: "same" },
  { names: ["_processCompilationErrors"], scene: "lamp", loss: "logged in full", left: "same" },
  { names: ["_device"], scene: "lamp", backend: "webgpu", loss: "no fallback", left: "same" },
  { names: ["_effect", "_compilationError"], scene: "compute", backend: "webgpu", loss: "compute", left: "same" },

  // Programs that are older than the pipeline.
  { names: ["_drawWrappers"], scene: "olderMaterial", loss: "late", left: "same" },
  { names: ["_drawWrappers"], scene: "recordedDraws", backend: "webgpu", loss: "late", left: "same" },
  { names: ["_thinEffectLayer", "_mergeDrawWrapper"], scene: "olderGlowLayer", loss: "effect layers", left: "same" },
  { names: ["_forceRebindOnNextCall"], scene: "olderMaterial", loss: "white at most", left: "dimmer" },
  {
    names: ["_processCodeAfterIncludes", "_processFinalCode"],
    scene: "olderMaterialInHdr",
    loss: '"hdr" draws as "auto"',
    left: "dimmer",
  },

  // Babylon's other passes and modes.
  { names: ["_textureType", "_disposeTextureCache"], scene: "earlierPass", loss: "clip light", left: "dimmer" },
  { names: ["_renderEffects", "_indicesForCamera"], scene: "otherPipeline", loss: "other pipelines", left: "same" },
  { names: ["_taaThinPostProcess", "_reset"], scene: "temporalAntialiasing", loss: "TAA", left: "halo" },
  { names: ["_getPostProcessesSource"], scene: "depthPeeling", loss: "render targets", left: "same" },
  { names: ["_renderPassIds"], scene: "depthPeeling", loss: "depth-peeled", left: "dimmer" },
  { names: ["_xrSessionManager"], scene: "augmentedReality", loss: "AR", left: "same" },
  { names: ["_snapshotRendering", "record"], scene: "snapshot", backend: "webgpu", loss: "snapshot", left: "same" },
  { names: ["_renderEncoder"], scene: "transientTargets", backend: "webgpu", loss: "transientTargets", left: "same" },

  // Effects.
  { names: ["_getPostProcesses"], scene: "renderEffect", loss: "is skipped", left: "same" },
  { names: ["_registerTransientComponents"], scene: "renderEffect", loss: "a frame late", left: "same" },
  { names: ["_currentRenderTarget"], scene: "beforeTransparent", loss: "are skipped", left: "halo" },
  { names: ["_transparentSubMeshes"], scene: "beforeTransparent", loss: "first rendering group", left: "same" },

  // The block of a node render graph.
  { names: ["_frameGraphTask"], scene: "graphBlock", loss: "unchanged", left: "plain" },
  { names: ["_addDependenciesInput"], scene: "graphBlock", loss: "dependencies", left: "same" },
  { names: ["_typeConnectionSource"], scene: "graphBlock", loss: "always a texture", left: "same" },
  { names: ["_deserialize"], scene: "graphBlock", loss: "default settings", left: "same" },
  { names: ["_dumpCode", "_codeVariableName"], scene: "graphBlock", loss: "generated code", left: "same" },

  // The redraw.
  {
    names: [
      "_actAsRegularMesh",
      "_activeMeshesFrozen",
      "_afterRenderingMeshStage",
      "_animationRatio",
      "_beforeRenderingMeshStage",
      "_blendFunctionParameters",
      "_currentLOD",
      "_currentRenderTarget",
      "_deltaTime",
      "_depthStencilBuffer",
      "_drawWrapper",
      "_effectiveMaterial",
      "_generateStencilBuffer",
      "_instanceDataStorage",
      "_internalAbstractMeshDataInfo",
      "_internalMeshDataInfo",
      "_masterMesh",
      "_renderingGroups",
      "_storeEffectOnSubMeshes",
      "_transparentSubMeshes",
    ],
    scene: "selection",
    loss: "selected meshes",
    left: "plain",
  },
  {
    names: ["_userInstancedBuffersStorage", "_onlyForInstances", "_getInstanceDataStorage", "renderPasses"],
    scene: "selectedInstance",
    loss: "instances",
    left: "plain",
  },
  { names: ["_render"], scene: "particlesOverSelection", loss: "particles", left: "halo" },
  { names: ["_supportGlowLayer"], scene: "emissiveNodes", loss: "node materials", left: "plain" },
  { names: ["USEADDITIONALCOLOR"], scene: "emissiveNodes", loss: "no emissive light", left: "plain" },
  {
    names: ["CUSTOM_FRAGMENT_BEFORE_FOG", "vFogColor", "finalColor", "finalEmissive"],
    scene: "emissivePbr",
    inShaders: true,
    loss: "no emissive light",
    left: "plain",
  },
  {
    names: ["EMISSIVEASILLUMINATION", "emissiveColor", "baseColor", "baseAmbientColor"],
    scene: "emissiveStandard",
    inShaders: true,
    loss: "no emissive light",
    left: "plain",
  },
  {
    names: ["material_surface_emission"],
    scene: "emissiveOpenPbr",
    inShaders: true,
    loss: "no emissive light",
    left: "plain",
  },
];
