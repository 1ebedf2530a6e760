import type { StorageBuffer } from "@babylonjs/core/Buffers/storageBuffer.js";
import { ComputeShader } from "@babylonjs/core/Compute/computeShader.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import { startChecked } from "../babylon/computeErrors.js";
import type { Grid } from "../pyramid/grid.js";

import { defineLines } from "../gpu/programs.js";

/** The most levels that the single dispatch for small levels can handle. */
export const MAX_FOLDED_LEVELS = 12;

// Both lists are in the order of shaders/wgsl/include/dispatch.wgsl.
const BINDINGS = ["uniforms", "output", "sampler", "source", "own", "scratch"];
const UNIFORMS = ["picture", "sourceGrid", "outputGrid", "shares"];

const wrapped = new WeakMap<RenderTargetWrapper, BaseTexture>();

/** One of Babylon's compute shaders with the uniforms and bindings that all of the pyramid's have. */
export class ComputeDispatch {
  /** Per folded level: its grid, then its offset in the scratch buffer and its share. */
  readonly levels = new Float32Array(8 * MAX_FOLDED_LEVELS);
  /** The driver's message, if it has rejected the shader. */
  readonly rejection: () => string;
  private readonly shader: ComputeShader;
  private readonly uniforms: UniformBuffer;

  private ready = false;

  constructor(name: string, engine: AbstractEngine, computeSource: string, flags: number) {
    const bindingsMapping = Object.fromEntries(
      BINDINGS.map((binding, index) => [binding, { group: 0, binding: index }]),
    );
    this.shader = new ComputeShader(name, engine, { computeSource }, { bindingsMapping, defines: defineLines(flags) });
    this.uniforms = new UniformBuffer(engine, undefined, true, name);
    for (const uniform of UNIFORMS) this.uniforms.addUniform(uniform, 4);
    this.uniforms.addUniform("levels", 4, 2 * MAX_FOLDED_LEVELS);
    this.shader.setUniformBuffer("uniforms", this.uniforms);

    this.rejection = startChecked(engine, this.shader);
  }

  isReady(): boolean {
    return (this.ready ||= this.shader.isReady());
  }

  setFloat2(name: string, x: number, y: number): void {
    this.setFloat4(name, x, y, 0, 0);
  }

  setFloat4(name: string, x: number, y: number, z: number, w: number): void {
    this.uniforms.updateFloat4(name, x, y, z, w);
  }

  setGrid(name: string, { width, height, left, bottom }: Grid): void {
    this.setFloat4(name, width, height, left, bottom);
  }

  setInput(name: string, target: RenderTargetWrapper): void {
    this.shader.setTexture(name, textureOf(target), name === "source");
  }

  setScratch(buffer: StorageBuffer): void {
    this.shader.setStorageBuffer("scratch", buffer);
    this.uniforms.updateFloatArray("levels", this.levels);
  }

  run(output: RenderTargetWrapper, groupsAcross: number, groupsUp: number): void {
    this.shader.setStorageTexture("output", textureOf(output));
    this.uniforms.update();
    this.shader.dispatch(groupsAcross, groupsUp, 1);
  }

  dispose(): void {
    this.uniforms.dispose();
  }
}

/** A compute shader only reads a texture's readiness and internal texture, which a thin one has. */
function textureOf(target: RenderTargetWrapper): BaseTexture {
  let texture = wrapped.get(target);
  if (!texture) wrapped.set(target, (texture = new ThinTexture(target.texture) as BaseTexture));
  return texture;
}
