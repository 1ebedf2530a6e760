// Materials clamp their colour inside Babylon's `applyImageProcessing`, and a material plugin would reach only two
// material classes. So their programs get a few more lines, which do nothing until a uniform, the "switch", is set.
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import finishGlsl from "../../shaders/glsl/material/finish.glsl";
import lightGlsl from "../../shaders/glsl/material/light.glsl";
import finishWgsl from "../../shaders/wgsl/material/finish.wgsl";
import lightWgsl from "../../shaders/wgsl/material/light.wgsl";
import { vertexNameOf } from "./effectRequests.js";
import { feature, missingMarker } from "./feature.js";
import { beforeMain, callFinish } from "./shaderEdits.js";

export const OUTPUT_UNIFORM = "bloomOutput";
export const CURVE_UNIFORM = "bloomCurve";

const INCLUDE = "imageProcessingFunctions";
const MARKER = "CUSTOM_IMAGEPROCESSINGFUNCTIONS_";
const GLOW_MERGE = "glowMapMerge";
const DRAWS_COLOR = /^(particles|gpuRenderParticles|glowMapMerge)$/;
const DRAWS_NO_COLOR = /^(shadowMap|depth|geometry|glowMapGeneration)$/;
/** Matches where a material that works in gamma space would convert its colour. The group captures the variable. */
const GAMMA_OUTPUT = /#ifdef IMAGEPROCESSINGPOSTPROCESS\s+(\w+)(?:\.rgb)?\s*=[^#]*toLinearSpace/g;
/** Matches that conversion in the materials library, whose shaders have no image processing. */
const LINEAR_FORM = /#ifdef IMAGEPROCESSINGPOSTPROCESS\s+[\w.]+=[^#]*pow\(/;

/** Matches a name in a user's shader that the added code would clash with. */
const CLASH = /\b(?:float|int|vec\d|const|fn|override|var<\w+>)\s+(?:max|clamp|uniforms)\b/;

/** What goes after each of the include's markers, in GLSL and in WGSL. */
const ADDITIONS = Object.entries({
  DEFINITIONS: [lightGlsl, lightWgsl],
  UPDATERESULT_ATSTART: ["vec3 bloomLight=result.rgb;", "let bloomLight=result.rgb;"],
  UPDATERESULT_ATEND: [
    "result=bloomChoose(bloomLight,result);",
    "rgb=bloomChoose(bloomLight,vec4f(rgb,result.a)).rgb;",
  ],
});

/** The number of users is kept on Babylon's store, so that a second copy of this library shares the edit. */
const USERS = Symbol.for("babylon-bloom.includeUsers");

export const canAddSwitch = feature('light ends at white, as in colorMode "ldr".', () => {
  const includes = [0, 1].map((language) => ShaderStore.GetIncludesShadersStore(language)[INCLUDE]);
  return includes.flatMap((text) => ADDITIONS.map(([place]) => missingMarker(text, MARKER + place))).find(Boolean);
});

/** Adds the switch's code to Babylon's include, and returns the function that ends this use of it. */
export function editInclude(): () => void {
  const store = ShaderStore as { [USERS]?: number };
  store[USERS] = (store[USERS] ?? 0) + 1;
  editBothIncludes(withAdditions);
  return () => {
    if (--store[USERS]! === 0) editBothIncludes(withoutAdditions);
  };
}

/** Whether a program may draw into a camera's picture, and does not put out linear light already. */
export function takesSwitch(vertexName: string, options: IEffectCreationOptions): boolean {
  const { uniformsNames, indexParameters, defines } = options;
  if (DRAWS_NO_COLOR.test(vertexName) || uniformsNames.includes(OUTPUT_UNIFORM)) return false;
  if (/#define IMAGEPROCESSINGPOSTPROCESS\b/.test(defines)) return false;
  const drawsMesh = uniformsNames.includes("world") || "maxSimultaneousMorphTargets" in (indexParameters ?? {});
  // Other layers blend, and so leave the marks in alpha alone.
  const isOpaqueLayer = vertexName === "layer" && defines.includes("ALPHATEST");
  return drawsMesh || isOpaqueLayer || DRAWS_COLOR.test(vertexName);
}

/** Particles and effect layers blend, but the engine is only told so after their program has been enabled. */
export function alwaysBlends(program: Effect): boolean {
  return DRAWS_COLOR.test(vertexNameOf(program.name));
}

/** Adds the switch to a program's options. The defines stay the same, so its key in Babylon's cache does too. */
export function withSwitch(vertexName: string, options: IEffectCreationOptions): IEffectCreationOptions {
  const isWgsl = options.shaderLanguage === 1;
  const colorComesFirst =
    /^#define PREPASS$/m.test(options.defines) && /#define PREPASS_COLOR_INDEX 0\b/.test(options.defines);
  return {
    ...options,
    uniformsNames: [...options.uniformsNames, OUTPUT_UNIFORM, CURVE_UNIFORM],
    processCodeAfterIncludes(stage, code, defines) {
      const own = options.processCodeAfterIncludes?.(stage, code, defines) ?? code;
      return stage === "fragment" ? addSwitch(own, isWgsl, vertexName === GLOW_MERGE) : own;
    },
    processFinalCode(stage, code, defines) {
      const own = options.processFinalCode?.(stage, code, defines) ?? code;
      return stage === "fragment" ? callFinish(own, isWgsl, colorComesFirst) : own;
    },
  };
}

/** `clampsToWhite` is for a glow layer's merge, which relies on the canvas to clamp its colour as well as its alpha. */
function addSwitch(code: string, isWgsl: boolean, clampsToWhite: boolean): string {
  if (!code.includes(MARKER) && CLASH.test(code)) return code;

  const finish = [
    LINEAR_FORM.test(code) ? "#define BLOOM_HAS_LINEAR_FORM" : "",
    clampsToWhite ? "#define BLOOM_ENDS_AT_WHITE" : "",
    isWgsl ? finishWgsl : finishGlsl,
  ];
  const skipsProcessing = "#if defined(BLOOM_HAS_LIGHT) && !defined(IMAGEPROCESSING)";
  // The last pipeline may have restored the include while this shader's text was loading.
  const lit = withAdditions(code, +isWgsl)
    .replace(`#define ${MARKER}DEFINITIONS`, "#define BLOOM_OUTPUT\n$&")
    .replace(GAMMA_OUTPUT, `${skipsProcessing}\n$1=bloomChooseForGamma($1);\n#endif\n$&`);
  return beforeMain(lit, finish.join("\n"));
}

function editBothIncludes(edit: (text: string, language: number) => string): void {
  for (const language of [0, 1]) {
    const store = ShaderStore.GetIncludesShadersStore(language);
    store[INCLUDE] = edit(store[INCLUDE], language);
  }
}

function withAdditions(text: string, language: number): string {
  if (text.includes("bloomChoose")) return text;
  for (const [place, code] of ADDITIONS)
    text = text.replace(`#define ${MARKER}${place}`, `$&${guarded(code[language])}`);
  return text;
}

function withoutAdditions(text: string, language: number): string {
  for (const [, code] of ADDITIONS) text = text.replace(guarded(code[language]), "");
  return text;
}

/** Only programs that have the switch compile this code. */
function guarded(code: string): string {
  return `\n#ifdef BLOOM_OUTPUT\n${code}\n#endif\n`;
}
