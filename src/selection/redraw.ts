import type { Material } from "@babylonjs/core/Materials/material.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { BLEND_OFF, blendAsOccluder, blendWith, CONSTANT_COLOR, ZERO } from "../babylon/blending.js";
import { drawsInstances, type InstanceSubset } from "../babylon/instanceSubset.js";
import {
  drawSubMesh,
  hasProgramPerPass,
  inRenderPass,
  shareInstances,
  NO_STEPS,
  type MeshStep,
} from "../babylon/redrawing.js";
import type { View } from "../gpu/view.js";
import { depthFunctionFor } from "./depthUse.js";
import type { Batch } from "./batch.js";
import type { Sources } from "./sources.js";
import { Variants, type Weighting } from "./variants.js";
import { INSTANCE_SHARE, SHARE } from "./weighting.js";

/** The one mode for which WebGPU sends the blend constant. */
const BLEND_WITH_CONSTANTS = 9;

/** Draws batches with their own materials, so that the result has the shape of whatever the scene drew. */
export class Redraw {
  /** Set when a batch was left out because its program is compiling. The owner clears it. */
  isCompiling = false;
  private readonly variants: Variants;
  /** The batch's weight over the largest, since blend constants end at 1. */
  private readonly share = new Color3();
  private readonly bindShare: readonly MeshStep[] = [
    {
      action: (_mesh, _subMesh, _batch, program) => {
        if (!program) return;
        if (!this.view.engine.isWebGPU) this.view.engine.enableEffect(program);
        program.setColor3(SHARE, this.share);
      },
    },
  ];

  constructor(
    private readonly view: View,
    private readonly sources: Sources,
  ) {
    this.variants = new Variants(view);
  }

  /** Draws those of one rendering group: as they are, or times their weights. */
  draw(batches: readonly Batch[], group: number, weighs: boolean): void {
    const { engine } = this.view;
    const cameraPassId = engine.currentRenderPassId;
    try {
      for (let index = 0; index < batches.length; index++) {
        if (batches[index].group === group) this.drawBatch(batches[index], cameraPassId, weighs);
      }
    } finally {
      engine.currentRenderPassId = cameraPassId;
    }
  }

  /** Starts the programs for a mesh's light, and returns whether there is nothing more to wait for. */
  precompile(mesh: AbstractMesh): boolean {
    const { subMeshes } = (mesh as { sourceMesh?: AbstractMesh }).sourceMesh ?? mesh;
    return (subMeshes ?? []).map((subMesh) => this.precompileSubMesh(mesh, subMesh)).every(Boolean);
  }

  dispose(): void {
    this.variants.dispose();
  }

  private drawBatch(batch: Batch, cameraPassId: number, weighs: boolean): void {
    const { engine } = this.view;
    const { subMesh, role, members, material } = batch;
    const weighting = weighs ? this.weigh(batch) : "none";
    if (!this.blend(batch, weighting)) return;

    const subset = batch.isInstanced ? batch.subsetFor(cameraPassId) : null;
    if (!weighs) subset?.choose(members.data, members.length);
    if (weighting === "attribute") this.fillShares(batch, subset!);
    engine.currentRenderPassId = this.needsOwnPass(batch, weighting)
      ? this.variants.renderPassFor(role, weighting)
      : cameraPassId;

    const hasOutline = role === "selected" && (weighting === "none" || weighting === "blending");
    const steps = hasOutline ? null : weighting === "uniform" ? this.bindShare : NO_STEPS;
    const mesh = subMesh.getRenderingMesh();
    const sharesInstances = engine.isWebGPU && mesh.manualUpdateOfWorldMatrixInstancedBuffer;
    const stopSharing = sharesInstances ? shareInstances(mesh, cameraPassId) : null;
    const { depthFunction } = material;
    material.depthFunction = depthFunctionFor(batch, engine);
    try {
      if (subset) subset.draw(steps);
      else drawSubMesh(subMesh, steps);
    } finally {
      material.depthFunction = depthFunction;
      stopSharing?.();
    }
    this.isCompiling ||= hasPendingProgram(subMesh);
  }

  /** Sets `share`. The blend constant needs no new program, but has no room for an alpha, nor for several weights. */
  private weigh({ role, members, material, blends, isInstanced }: Batch): Weighting {
    if (role === "occluder") return "none";
    const { sources } = this;
    const weight = sources.weightOf(members.data[0]);
    weight.scaleToRef(1 / sources.scale.r, this.share);
    if (!hasProgramPerPass(material)) return "blending";

    for (let index = 1; isInstanced && index < members.length; index++) {
      if (!sources.weightOf(members.data[index]).equals(weight)) return "attribute";
    }
    return blends ? "uniform" : "blending";
  }

  /** Returns false if the draw would change nothing. */
  private blend({ role, blends, material }: Batch, weighting: Weighting): boolean {
    const { engine } = this.view;
    if (role === "occluder") return blendAsOccluder(engine, material.alphaMode);
    if (weighting !== "blending") {
      engine.setAlphaMode(BLEND_OFF);
      if (blends) engine.setAlphaMode(material.alphaMode);
      return true;
    }

    // On WebGL, Babylon only sends new constants along with a new blend function.
    blendWith(engine, BLEND_WITH_CONSTANTS, CONSTANT_COLOR, ZERO);
    engine.setAlphaConstants(this.share.r, this.share.g, this.share.b, 0);
    return true;
  }

  private fillShares(batch: Batch, subset: InstanceSubset): void {
    const { sources, share } = this;
    const { members } = subset;
    if (!batch.shares || batch.shares.length < 3 * members.length) batch.shares = new Float32Array(6 * members.length);
    for (let index = 0; index < members.length; index++) {
      sources.weightOf(members[index]).scaleToRef(1 / sources.scale.r, share);
      share.toArray(batch.shares, 3 * index);
    }
    subset.setAttribute(INSTANCE_SHARE, batch.shares);
  }

  /** The camera's program serves unless it is to be edited, or WebGPU's fast mode would replay its recorded draw. */
  private needsOwnPass({ role, blends, material }: Batch, weighting: Weighting): boolean {
    const { engine, scene } = this.view;
    if (!hasProgramPerPass(material)) return false;
    if (role === "emissive" || weighting === "uniform" || weighting === "attribute") return true;
    return !engine.compatibilityMode || (blends && scene.useOrderIndependentTransparency);
  }

  private precompileSubMesh(mesh: AbstractMesh, subMesh: SubMesh): boolean {
    const material = subMesh.getMaterial();
    if (!material || !hasProgramPerPass(material) || this.sources.roleOf(mesh, material) !== "emissive") return true;
    return this.compile(subMesh, material, this.variants.renderPassFor("emissive", "none"));
  }

  private compile(subMesh: SubMesh, material: Material, renderPassId: number): boolean {
    const mesh = subMesh.getRenderingMesh();
    const instanced = mesh.hasInstances || mesh.hasThinInstances || drawsInstances(subMesh);
    return inRenderPass(
      this.view.engine,
      renderPassId,
      () => material.isReadyForSubMesh(mesh, subMesh, instanced) || !hasPendingProgram(subMesh),
    );
  }
}

function hasPendingProgram({ effect }: SubMesh): boolean {
  return !!effect && !effect.isReady() && !effect.getCompilationError();
}
