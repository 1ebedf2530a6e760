import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";
import { detachFromCamera } from "../babylon/cameraPasses.js";
import { registerNewComponents } from "../babylon/sceneComponents.js";
import { unwrap } from "../babylon/unwrap.js";
import { messageOf } from "../log.js";
import { BYTE } from "../gpu/device.js";
import { passesOfRenderEffect, setTextureType, textureTypeOf } from "../babylon/postProcesses.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";
import { commonEffectParameters, type EffectSettings } from "../settings/effectSettings.js";
import { wrongValue } from "../settings/errors.js";
import { skipReporter } from "./reportSkipped.js";
import { StackEffect } from "./stackEffect.js";

/** Creates one camera's passes. It may instead return a render effect of Babylon's, such as `DepthOfFieldEffect`. */
export type PostProcessFactory = (camera: Camera) => PostProcess[] | PostProcessRenderEffect;

function createStage(
  view: View,
  camera: Camera,
  factory: PostProcessFactory,
  report: (cause: string) => void,
): EffectStage<EffectSettings> {
  let ownPasses: PostProcess[] = [];
  try {
    const returned = factory(camera);
    const result = [returned instanceof PostProcessRenderEffect ? passesOfRenderEffect(returned) : returned].flat();
    if (!result.every((pass) => pass instanceof PostProcess))
      throw wrongValue("What its function returns", result, "an array of PostProcess objects");
    ownPasses = result.map(unwrap);
  } catch (error) {
    report(messageOf(error));
  }
  // If they were saved with the scene, loading it would attach them to the camera outside the stack.
  for (const pass of ownPasses) pass.doNotSerialize = true;
  detachFromCamera(camera, ownPasses);
  registerNewComponents(view.scene);

  return {
    prepare(display) {
      let ready = ownPasses.length > 0;
      for (let index = 0; index < ownPasses.length; index++) {
        const pass = ownPasses[index];
        if (!display && view.device.lightType !== BYTE && textureTypeOf(pass) === BYTE)
          setTextureType(pass, view.device.lightType);
        if (pass.isReady()) continue;
        ready = false;
        if (pass.getEffect()?.getCompilationError()) report(`the shader of its pass "${pass.name}" does not compile.`);
      }
      return ready;
    },
    isCompiling: () => ownPasses.some((pass) => !pass.isReady() && !pass.getEffect()?.getCompilationError()),
    addPasses(passes) {
      for (let index = 0; index < ownPasses.length; index++) passes.add(ownPasses[index]);
    },
    dispose() {
      for (const pass of ownPasses) pass.dispose(camera);
    },
  };
}

/** Runs Babylon's own post-processes at an injection point, by default after tone mapping. */
export class PostProcessEffect extends StackEffect {
  /** `createPasses` runs once for each camera. The stack attaches, orders and disposes what it returns. */
  constructor(name: string, createPasses: PostProcessFactory, options: Partial<EffectSettings> = {}) {
    if (typeof createPasses !== "function")
      throw wrongValue("PostProcessEffect's second argument", createPasses, "a function from a camera to its passes");
    const report = skipReporter(name);
    super(
      name,
      {
        parameters: commonEffectParameters,
        points: ["afterToneMapping", "beforeBloom", "beforeTransparent"],
        isUserCode: true,
        createStage: (view, camera) => createStage(view, camera, createPasses, report),
      },
      options,
    );
  }

  getClassName(): string {
    return "PostProcessEffect";
  }
}
