import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";
import { takeOffCamera } from "../babylon/cameraPasses.js";
import { registerNewComponents } from "../babylon/sceneComponents.js";
import { unwrap } from "../babylon/unwrap.js";
import { messageOf } from "../log.js";
import { BYTE } from "../gpu/device.js";
import { passesInside, setTextureType, textureTypeOf } from "../babylon/postProcesses.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";
import { commonEffectParameters, type EffectSettings } from "../settings/effectSettings.js";
import { wrongValue } from "../settings/errors.js";
import { skipReporter } from "./reportSkipped.js";
import { StackEffect } from "./stackEffect.js";

/** Makes one camera's passes. One of Babylon's render effects, such as `DepthOfFieldEffect`, stands for the passes in it. */
type Factory = (camera: Camera) => PostProcess[] | PostProcessRenderEffect;

function createStage(
  view: View,
  camera: Camera,
  factory: Factory,
  report: (cause: string) => void,
): EffectStage<EffectSettings> {
  let made: PostProcess[] = [];
  try {
    const returned = factory(camera);
    const result = [returned instanceof PostProcessRenderEffect ? passesInside(returned) : returned].flat();
    if (!result.every((pass) => pass instanceof PostProcess))
      throw wrongValue("What its function returns", result, "an array of PostProcess objects");
    made = result.map(unwrap);
  } catch (error) {
    report(messageOf(error));
  }
  // A saved scene would bring them back outside the stack.
  for (const pass of made) pass.doNotSerialize = true;
  takeOffCamera(camera, made);
  registerNewComponents(view.scene);

  return {
    prepare(display) {
      let ready = made.length > 0;
      for (let index = 0; index < made.length; index++) {
        const pass = made[index];
        if (!display && view.device.lightType !== BYTE && textureTypeOf(pass) === BYTE)
          setTextureType(pass, view.device.lightType);
        if (pass.isReady()) continue;
        ready = false;
        if (pass.getEffect()?.getCompilationError()) report(`the shader of its pass "${pass.name}" does not compile.`);
      }
      return ready;
    },
    isCompiling: () => made.some((pass) => !pass.isReady() && !pass.getEffect()?.getCompilationError()),
    addPasses(passes) {
      for (let index = 0; index < made.length; index++) passes.add(made[index]);
    },
    dispose() {
      for (const pass of made) pass.dispose(camera);
    },
  };
}

/** Puts Babylon's own post-processes at a point, by default after tone mapping. */
export class PostProcessEffect extends StackEffect {
  /** `createPasses` runs once for each camera. The stack attaches, orders and disposes what it returns. */
  constructor(name: string, createPasses: Factory, options: Partial<EffectSettings> = {}) {
    if (typeof createPasses !== "function")
      throw wrongValue("PostProcessEffect's second argument", createPasses, "a function from a camera to its passes");
    const report = skipReporter(name);
    super(
      name,
      {
        parameters: commonEffectParameters,
        points: ["afterToneMapping", "beforeBloom", "beforeTransparent"],
        foreign: true,
        createStage: (view, camera) => createStage(view, camera, createPasses, report),
      },
      options,
    );
  }

  getClassName(): string {
    return "PostProcessEffect";
  }
}
