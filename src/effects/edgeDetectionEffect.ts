import glsl from "../../shaders/glsl/effects/edgeDetection.fragment.glsl";
import wgsl from "../../shaders/wgsl/effects/edgeDetection.fragment.wgsl";
import { Define, type Shader } from "../gpu/programs.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";
import { edgeDetectionParameters, type EdgeDetectionSettings } from "../settings/effectSettings.js";
import { setGammaColor } from "./colors.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const shader: Shader = { name: "bloomEdgeDetection", glsl, wgsl };

function createStage(view: View): EffectStage<EdgeDetectionSettings> {
  let current: EdgeDetectionSettings;
  let readsLinearLight = false;
  const pass = view.createPass("edgeDetection", (program) => {
    const linear = readsLinearLight && view.convertsColors;
    program.setFloat2("texelSize", 1 / view.width, 1 / view.height);
    program.setFloat("edgeOnly", current.edgeOnly);
    setGammaColor(program, "edgeColor", current.edgeColor, linear);
    setGammaColor(program, "backgroundColor", current.backgroundColor, linear);
  });
  return {
    prepare(display) {
      readsLinearLight = !display;
      return !pass.use(view.programs.get(shader, readsLinearLight ? Define.ENCODE : 0)).hasFailed;
    },
    addPasses(passes, values) {
      current = values;
      passes.add(pass);
    },
    dispose: () => pass.dispose(),
  };
}

const definition: EffectDefinition<EdgeDetectionSettings> = {
  parameters: edgeDetectionParameters,
  points: ["afterToneMapping", "beforeBloom", "beforeTransparent"],
  createStage,
};

export interface EdgeDetectionEffect extends EdgeDetectionSettings {}

/** Outlines where the display luminance changes. One pass, by default after tone mapping. */
export class EdgeDetectionEffect extends StackEffect<EdgeDetectionSettings> {
  private static readonly className = registerEffect("EdgeDetectionEffect", EdgeDetectionEffect);

  constructor(options: Partial<EdgeDetectionSettings> = {}) {
    super("edgeDetection", definition, options);
  }

  getClassName(): string {
    return EdgeDetectionEffect.className;
  }
}
