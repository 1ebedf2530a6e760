import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";

const answers = new WeakMap<Effect, boolean>();

/**
 * Whether the device would take a compiled program with one more attribute, in its own buffer, and one more varying.
 */
export function hasRoomForAttribute(program: Effect): boolean {
  let hasRoom = answers.get(program);
  if (hasRoom === undefined) answers.set(program, (hasRoom = measureRoom(program)));
  return hasRoom;
}

export function hasRoomForSampler(program: Effect): boolean {
  const engine = program.getEngine();
  const limit = (engine as WebGPUEngine).currentLimits?.maxSamplersPerShaderStage ?? Infinity;
  return program.getSamplers().length < Math.min(limit, engine.getCaps().maxTexturesImageUnits);
}

function measureRoom(program: Effect): boolean {
  const engine = program.getEngine();
  const { maxVertexAttribs, maxVaryingVectors } = engine.getCaps();
  const attributes = program.getAttributesNames().filter((_name, index) => program.getAttributeLocation(index) >= 0);
  // The four rows of an instance's matrix share a buffer.
  const buffers = attributes.filter((name) => !/^(world|previousWorld)[123]$/.test(name));
  const maxBuffers = (engine as WebGPUEngine).currentLimits?.maxVertexBuffers ?? Infinity;
  return (
    attributes.length < maxVertexAttribs &&
    buffers.length < maxBuffers &&
    countVaryings(program) < maxVaryingVectors - 1
  );
}

/** A matrix takes a slot for each of its columns. The limit may include one for built-in inputs. */
function countVaryings({ fragmentSourceCode }: Effect): number {
  const inputs = /struct FragmentInputs\s*\{[^}]*/.exec(fragmentSourceCode)?.[0];
  if (inputs) return inputs.split("@location").length - 1;

  const declarations = fragmentSourceCode.matchAll(/\b(?:in|varying)\s+(?:\w+p\s+)?(?:mat(\d)|\w+)\s+\w+\s*;/g);
  return [...declarations].reduce((count, [, columns = 1]) => count + Number(columns), 0);
}
