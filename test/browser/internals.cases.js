// Each underscore member that src/rendering/internals.ts relies on.
import { equal, ok } from "../support/expect.js";

export const alsoOnBabylon8 = true;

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
      [scene, { _intermediateRendering: "boolean", _serializableComponents: "object" }],
      [scene.renderingManager.getRenderingGroup(0)._transparentSubMeshes, { length: "number" }],
      [mesh, { _activate: "function", _preActivateForIntermediateRendering: "function" }],
      [
        mesh._internalAbstractMeshDataInfo,
        { _isActiveIntermediate: "boolean", _onlyForInstancesIntermediate: "boolean", _actAsRegularMesh: "boolean" },
      ],
      [new BABYLON.PostProcessRenderEffect(engine, "effect", () => pass), { _getPostProcesses: "function" }],
      [BABYLON.PostProcessRenderPipeline.prototype, { _attachCameras: "function", _detachCameras: "function" }],
    ];
    for (const [owner, types] of members)
      for (const [name, type] of Object.entries(types)) equal(typeof owner[name], type, `the type of ${name}`);
    equal(mesh._children.length, 1, "a node's children");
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
