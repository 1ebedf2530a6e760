// Babylon's materials have no common way to say that they give off light, nor to draw that light alone. The edits rely
// on a marker in their shaders and on the names of a few variables.
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import pbrGlsl from "../../shaders/glsl/redraw/pbrEmission.glsl";
import standardGlsl from "../../shaders/glsl/redraw/standardEmission.glsl";
import pbrWgsl from "../../shaders/wgsl/redraw/pbrEmission.wgsl";
import standardWgsl from "../../shaders/wgsl/redraw/standardEmission.wgsl";

interface Emitter {
  /** The PBR materials, under whatever public names. */
  _emissiveColor?: Color3;
  _emissiveIntensity?: number;
  /** `StandardMaterial`. */
  useEmissiveAsIllumination?: boolean;
  emissiveColor?: Color3;
  emissiveTexture?: unknown;
  /** `OpenPBRMaterial`. */
  emissionColor?: Color3;
  emissionLuminance?: number;
  /** A `NodeMaterial` with something on its output's glow input. */
  _supportGlowLayer?: boolean;
}

const BEFORE_FOG = "#define CUSTOM_FRAGMENT_BEFORE_FOG";

const isNotBlack = (color: Color3 | undefined) => !!color && (color.r > 0 || color.g > 0 || color.b > 0);

export function emitsLight(material: Material): boolean {
  const emitter = material as Emitter;
  if (material.metadata?.bloomEmissive === true) return true;
  // A standard material adds its texture to its colour. The others multiply the two.
  if (emitter.useEmissiveAsIllumination !== undefined)
    return isNotBlack(emitter.emissiveColor) || !!emitter.emissiveTexture;
  if (emitter._emissiveIntensity !== undefined)
    return emitter._emissiveIntensity > 0 && isNotBlack(emitter._emissiveColor);
  if (emitter.emissionLuminance !== undefined)
    return emitter.emissionLuminance > 0 && isNotBlack(emitter.emissionColor);
  return emitter._supportGlowLayer === true;
}

/** Has a fragment shader put out its emissive light alone, where `BLOOM_EMISSIVE` is defined. */
export function keepOnlyEmission(code: string, isWgsl: boolean): string {
  const [pbr, standard] = isWgsl ? [pbrWgsl, standardWgsl] : [pbrGlsl, standardGlsl];
  const pbrTerm = /\b(finalEmissive|material_surface_emission)\b/.exec(code)?.[1];
  const isStandard = code.includes("EMISSIVEASILLUMINATION");
  const output = pbrTerm ? pbr.replace("$TERM", pbrTerm) : isStandard ? standard : "";
  return (
    code
      .replace(BEFORE_FOG, `\n${output}\n${BEFORE_FOG}`)
      // Fog takes light away, and its own is not emissive.
      .replace(/mix\(((uniforms\.)?vFogColor),/g, "mix(0.0*$1,")
      .replace(/#ifdef USEADDITIONALCOLOR\d*/g, "#ifdef BLOOM_EMISSIVE")
  );
}
