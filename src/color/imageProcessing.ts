import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { IImageProcessingConfigurationDefines } from "@babylonjs/core/Materials/imageProcessingConfiguration.defines.js";
import "@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import type { Values } from "../settings/parameter.js";
import type { Shader } from "../gpu/programs.js";

type Switches = IImageProcessingConfigurationDefines & Values;

const scratch = {} as Switches;

/** Whether the configuration leaves colours as they are. */
export function isNeutral(configuration: ImageProcessingConfiguration): boolean {
  readSteps(configuration, scratch);
  return !scratch.IMAGEPROCESSING;
}

function readSteps(configuration: ImageProcessingConfiguration, steps: Switches): void {
  // Naming the side that the configuration has chosen yields its steps, whichever side that is.
  ImageProcessingConfiguration.prototype.prepareDefines.call(configuration, steps, configuration.applyByPostProcess);
}

/** Follows which of Babylon's image-processing steps are on, for the composite that applies them. */
export class ImageProcessingSwitches {
  private readonly latest = {} as Switches;
  private readonly known = {} as Switches;

  /** Returns whether they changed. With `replacesCurve`, an effect tone-maps in Babylon's place. */
  update(configuration: ImageProcessingConfiguration, replacesCurve: boolean): boolean {
    const { latest, known } = this;
    readSteps(configuration, latest);
    // Exposure passing through 1 should not compile anything.
    latest.EXPOSURE = configuration.isEnabled;
    if (replacesCurve) latest.TONEMAPPING = 0;
    latest.COLORGRADING &&= configuration.isReady();
    latest.IMAGEPROCESSING = latest.IMAGEPROCESSINGPOSTPROCESS = true;
    let changed = false;
    for (const name in latest) {
      changed ||= known[name] !== latest[name];
      known[name] = latest[name];
    }
    return changed;
  }

  /** What a shader with Babylon's image-processing includes needs declared. */
  declarations(exactSrgb: boolean): Partial<Shader> {
    const uniforms: string[] = [];
    const samplers: string[] = [];
    ImageProcessingConfiguration.PrepareUniforms(uniforms, this.known);
    ImageProcessingConfiguration.PrepareSamplers(samplers, this.known);
    const lines = Object.entries(this.known).flatMap(([name, value]) =>
      typeof value === "number" ? `#define ${name} ${value}` : value ? `#define ${name}` : [],
    );
    return { defines: lines.join("\n"), uniforms, samplers, edit: exactSrgb ? undefined : clampBeforeGamma };
  }
}

/**
 * Babylon clamps after its gamma step, whose power is undefined for a negative colour. If its text changes, it stays as
 * it is.
 */
function clampBeforeGamma(code: string): string {
  return code.replace(
    /rgb=toGammaSpace(Vec3)?\(((?:result\.)?rgb)\);\s*\2=saturate\w*\(\2\)/,
    "rgb=encodeGamma(saturate$1($2))",
  );
}
