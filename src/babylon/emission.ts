// Babylon's materials have no common way to say that they give off light, nor to draw that light alone. The edits rely
// on a marker in their shaders and on the names of a few variables.
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import pbrGlsl from "../../shaders/glsl/redraw/pbrEmission.glsl";
import standardGlsl from "../../shaders/glsl/redraw/standardEmission.glsl";
import pbrWgsl from "../../shaders/wgsl/redraw/pbrEmission.wgsl";
import standardWgsl from "../../shaders/wgsl/redraw/standardEmission.wgsl";
import { canFindGlowInput, hasMarkers } from "./redrawSupport.js";

/**
 * The members of all material classes that concern emission. Importing the classes would put them into every bundle.
 */
export interface Emitter {
  emissiveColor?: Color3;
  emissiveIntensity?: number;
  emissiveTexture?: BaseTexture | null;
  diffuseTexture?: BaseTexture | null;
  useEmissiveAsIllumination?: boolean;
  realTimeFiltering?: boolean;
  emissionColor?: Color3;
  emissionColorTexture?: BaseTexture | null;
  emissionLuminance?: number;
  attachedBlocks?: unknown;
  _supportGlowLayer?: boolean;
}

/** `"node"` is a node material with something connected to the glow input of its output. */
export type MaterialKind = "standard" | "pbr" | "openPbr" | "node" | "other";

const BEFORE_FOG = "CUSTOM_FRAGMENT_BEFORE_FOG";
/** The last marker of a PBR shader is its emissive term. */
const MARKERS: Record<MaterialKind, readonly string[]> = {
  standard: [
    BEFORE_FOG,
    "vFogColor",
    "EMISSIVEASILLUMINATION",
    "emissiveColor",
    "baseColor",
    "baseAmbientColor",
    "diffuseColor",
    "lightmapColor",
  ],
  pbr: [BEFORE_FOG, "vFogColor", "finalColor", "finalEmissive"],
  openPbr: [BEFORE_FOG, "vFogColor", "finalColor", "material_surface_emission"],
  node: ["USEADDITIONALCOLOR\\d*"],
  other: [],
};

export function kindOf(material: Material): MaterialKind {
  const emitter = material as Emitter;
  if (emitter.useEmissiveAsIllumination !== undefined) return "standard";
  if (emitter.emissionLuminance !== undefined) return "openPbr";
  if (emitter.realTimeFiltering !== undefined) return "pbr";
  return emitter.attachedBlocks && canFindGlowInput(material) && emitter._supportGlowLayer ? "node" : "other";
}

export function emitsLight(material: Material): boolean {
  const emitter = material as Emitter;
  if (material.metadata?.bloomEmissive === true) return true;
  switch (kindOf(material)) {
    // A standard material adds its texture to its colour. The others multiply the two.
    case "standard":
      return isNotBlack(emitter.emissiveColor) || !!emitter.emissiveTexture;
    case "pbr":
      return (emitter.emissiveIntensity ?? 1) > 0 && isNotBlack(emitter.emissiveColor);
    case "openPbr":
      return emitter.emissionLuminance! > 0 && isNotBlack(emitter.emissionColor);
    case "node":
      return true;
    default:
      return false;
  }
}

/** A GUI panel is emissive only so that it needs no lamp to be read. */
export function showsGui(material: Material): boolean {
  const { emissiveTexture, emissionColorTexture, diffuseTexture } = material as Emitter;
  return isGui(emissiveTexture) || isGui(emissionColorTexture) || isGui(diffuseTexture);
}

/** Has a fragment shader put out its emissive light alone. Returns null if the shader lacks what the edit needs. */
export function keepOnlyEmission(code: string, isWgsl: boolean, kind: MaterialKind): string | null {
  if (!hasMarkers(code, MARKERS[kind])) return null;

  const [pbr, standard] = isWgsl ? [pbrWgsl, standardWgsl] : [pbrGlsl, standardGlsl];
  const output = kind === "standard" ? standard : pbr.replace("$TERM", MARKERS[kind].at(-1)!);
  const isEdited = kind !== "node" && kind !== "other";
  return (
    code
      .replace(`#define ${BEFORE_FOG}`, isEdited ? `\n${output}\n$&` : "$&")
      // Fog takes light away, and its own is not emissive.
      .replace(/mix\(((uniforms\.)?vFogColor),/g, "mix(0.0*$1,")
      .replace(/#ifdef USEADDITIONALCOLOR\d*/g, "#ifdef BLOOM_EMISSIVE")
  );
}

function isNotBlack(color: Color3 | undefined): boolean {
  return !!color && (color.r > 0 || color.g > 0 || color.b > 0);
}

function isGui(texture: BaseTexture | null | undefined): boolean {
  return !!texture && "rootContainer" in texture;
}
