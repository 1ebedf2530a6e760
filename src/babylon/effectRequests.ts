// `createEffect` takes its options in two forms, and a program keeps some of them private.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";

export type EffectRequest = Parameters<AbstractEngine["createEffect"]>;

type CodeHooks = {
  _processCodeAfterIncludes: IEffectCreationOptions["processCodeAfterIncludes"];
  _processFinalCode: IEffectCreationOptions["processFinalCode"];
};

/** The name of a program's vertex shader in Babylon's store, if it has one. */
export function vertexNameOf(path: EffectRequest[0]): string {
  return (typeof path === "string" ? path : path.vertex) ?? "";
}

/** Returns the options as one object. Parts of Babylon still pass them as separate arguments. */
export function optionsOfRequest(request: EffectRequest): IEffectCreationOptions {
  const [, attributes, uniformsNames, samplers, defines, fallbacks, onCompiled, onError, indexParameters] = request;
  if (!Array.isArray(attributes)) return attributes;
  return {
    attributes,
    uniformsNames,
    samplers: samplers ?? [],
    defines: defines ?? "",
    fallbacks,
    onCompiled,
    onError,
    indexParameters,
    shaderLanguage: request[9],
    extraInitializationsAsync: request[10],
  } as IEffectCreationOptions;
}

/** Returns the options that would create the same program again. `canReplacePrograms` checks for the two hooks. */
export function optionsOfProgram(program: Effect): IEffectCreationOptions {
  const hooks = program as unknown as CodeHooks;
  const samplers = program.getSamplers();
  return {
    attributes: program.getAttributesNames(),
    uniformsNames: program.getUniformNames().filter((name) => !samplers.includes(name)),
    uniformBuffersNames: program.getUniformBuffersNames(),
    samplers,
    defines: program.defines,
    fallbacks: null,
    onCompiled: null,
    onError: null,
    indexParameters: program.getIndexParameters(),
    shaderLanguage: program.shaderLanguage,
    multiTarget: /^#define PREPASS$/m.test(program.defines),
    processCodeAfterIncludes: hooks._processCodeAfterIncludes,
    processFinalCode: hooks._processFinalCode,
  };
}
