import type { Material } from "@babylonjs/core/Materials/material.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { BLEND_OFF, BLEND_OVER, CONSTANT_COLOR, ZERO } from "../babylon/constants.js";
import { blendAsOccluder, blendWith } from "../babylon/blending.js";
import { drawsInstances, type InstanceSubset } from "../babylon/instanceSubset.js";
import {
  drawSubMesh,
  enableProgramOf,
  hasProgramPerPass,
  inRenderPass,
  NO_STEPS,
  setProgramPerPass,
  shareInstances,
  type MeshStep,
} from "../babylon/redrawing.js";
import type { View } from "../gpu/view.js";
import type { Batch } from "./batch.js";
import { LIFT, liftOverOutline, SLOPE_BIAS } from "./depthBias.js";
import { depthFunctionFor } from "./depthUse.js";
import { hasRoomForAttribute } from "./deviceLimits.js";
import type { LayerLight } from "./layerRules.js";
import { AT_LEAST_WHITE, emissiveOutputOf, OCCLUDER, SHADED, WHITE, type Output } from "./outputs.js";
import type { Sources } from "./sources.js";
import { Variants, type Weighting } from "./variants.js";
import { INSTANCE_WEIGHT, WEIGHT } from "./weighting.js";

/** The one mode for which WebGPU sends the blend constant. */
const BLEND_WITH_CONSTANTS = 9;

/** Draws batches with their own materials, so that the result has the shape of whatever the scene drew. */
export class Redraw {
  /** Set when a batch was left out because its program is compiling. The owner clears it. */
  isCompiling = false;
  private readonly variants: Variants;
  private readonly otherWeight = new Color3();

  // These describe the draw that is under way.
  private cameraPassId = 0;
  private isWeightTarget = false;
  private readonly weight = new Color3();
  private layerLight: LayerLight | null = null;
  /** Only a program with a uniform weight can be lifted. */
  private lift = 0;

  private readonly bindWeight: readonly MeshStep[] = [
    {
      action: (_mesh, subMesh, _batch, program) => {
        if (!program) return;
        const { weight, layerLight } = this;
        if (!this.view.engine.isWebGPU || layerLight?.texture) enableProgramOf(subMesh);
        program.setFloat4(WEIGHT, weight.r, weight.g, weight.b, layerLight?.color.a ?? 1);
        program.setFloat4(LIFT, 0, 0, this.lift, 0);
        if (layerLight?.texture) this.sources.layer!.bindTexture(program, layerLight.texture);
      },
    },
  ];

  constructor(
    private readonly view: View,
    private readonly sources: Sources,
  ) {
    this.variants = new Variants(view);
  }

  /** Draws the batches of one rendering group, into the colour target or the weight target. */
  draw(batches: readonly Batch[], group: number, isWeightTarget: boolean): void {
    const { engine } = this.view;
    this.cameraPassId = engine.currentRenderPassId;
    this.isWeightTarget = isWeightTarget;
    try {
      for (let index = 0; index < batches.length; index++) {
        if (batches[index].group === group) this.drawBatch(batches[index]);
      }
    } finally {
      engine.currentRenderPassId = this.cameraPassId;
      engine.setDepthWrite(true);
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

  private drawBatch(batch: Batch): void {
    const { subMesh, material, role, layerLight } = batch;
    const { layer } = this.sources;
    const output = this.outputOf(batch);
    const needsSwitch = !!output.define && role !== "emissive" && !hasProgramPerPass(material);
    this.view.engine.currentRenderPassId = this.cameraPassId;
    this.layerLight = layerLight;

    if (layerLight) layer!.beforeDraw(subMesh);
    if (needsSwitch) setProgramPerPass(material, true);
    this.lift = output !== SHADED && hasProgramPerPass(material) ? liftOverOutline(batch) : 0;
    this.weight.setAll(1);
    try {
      if (role !== "occluder" && (this.isWeightTarget || layer)) this.drawWeighted(batch, output);
      else this.submit(batch, output, this.lift ? "uniform" : "none", this.subsetOfAll(batch));
    } finally {
      if (needsSwitch) setProgramPerPass(material, false);
    }
    if (layerLight) layer!.afterDraw(subMesh);
  }

  private outputOf({ role, material, layerLight }: Batch): Output {
    switch (role) {
      case "color":
        return SHADED;
      case "emissive":
        return emissiveOutputOf(material);
      case "flat":
        return this.sources.areMixed && !this.isWeightTarget ? AT_LEAST_WHITE : WHITE;
      case "layer":
        return layerLight!.output;
      case "occluder":
        return OCCLUDER;
    }
  }

  /**
   * Instances of several weights take one draw, or one for each weight where the device has no room for an attribute.
   */
  private drawWeighted(batch: Batch, output: Output): void {
    const { members, subMesh, material } = batch;
    if (!this.hasSeveralWeights(batch))
      return this.submit(batch, output, this.takeWeight(batch, members.data[0]), this.subsetOfAll(batch));

    const program = hasProgramPerPass(material) ? subMesh.effect : null;
    if (!this.lift && program?.isReady() && hasRoomForAttribute(program))
      return this.submit(batch, output, "attribute", this.subsetWithWeights(batch));

    this.groupByWeight(batch).forEach((meshes, index) => {
      const subset = batch.subsetFor(this.cameraPassId, index + 1);
      subset.choose(meshes, meshes.length);
      this.submit(batch, output, this.takeWeight(batch, meshes[0]), subset, index + 1);
    });
  }

  private hasSeveralWeights({ members, isInstanced, layerLight }: Batch): boolean {
    if (!isInstanced || layerLight) return false;
    const first = this.sources.relativeWeightOf(members.data[0], this.weight);
    for (let index = 1; index < members.length; index++) {
      if (!this.sources.relativeWeightOf(members.data[index], this.otherWeight).equals(first)) return true;
    }
    return false;
  }

  private groupByWeight({ members }: Batch): AbstractMesh[][] {
    const groups = new Map<string, AbstractMesh[]>();
    for (const mesh of members.data.slice(0, members.length)) {
      const key = this.sources.relativeWeightOf(mesh, this.weight).toString();
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(mesh);
    }
    return [...groups.values()];
  }

  /** Sets `weight`. The blend constant needs no new program, but it cannot be combined with a material's alpha. */
  private takeWeight({ material, blends, layerLight }: Batch, mesh: AbstractMesh): Weighting {
    const { weight } = this;
    this.sources.relativeWeightOf(mesh, weight);
    if (layerLight?.output.isUnlit) {
      const { r, g, b } = layerLight.color;
      weight.set(weight.r * r, weight.g * g, weight.b * b);
      return "uniform";
    }
    if (this.lift) return "uniform";
    if (layerLight && weight.r === 1) return "none";
    return blends && hasProgramPerPass(material) ? "uniform" : "blending";
  }

  private subsetOfAll(batch: Batch): InstanceSubset | null {
    if (!batch.isInstanced) return null;
    const subset = batch.subsetFor(this.cameraPassId, 0);
    // The weight target keeps the order into which Babylon may have sorted them for the colour target.
    if (!this.isWeightTarget) subset.choose(batch.members.data, batch.members.length);
    return subset;
  }

  private subsetWithWeights(batch: Batch): InstanceSubset {
    const subset = this.subsetOfAll(batch)!;
    const { members } = subset;
    if (!batch.weights || batch.weights.length < 3 * members.length)
      batch.weights = new Float32Array(6 * members.length);
    for (let index = 0; index < members.length; index++)
      this.sources.relativeWeightOf(members[index], this.weight).toArray(batch.weights, 3 * index);
    subset.setAttribute(INSTANCE_WEIGHT, batch.weights);
    return subset;
  }

  private submit(batch: Batch, output: Output, weighting: Weighting, subset: InstanceSubset | null, part = 0): void {
    const { engine } = this.view;
    const { subMesh, material } = batch;
    if (!this.blend(batch, weighting)) return;
    engine.setDepthWrite(false);

    const hasOwnPass = this.needsOwnPass(batch, output, weighting);
    engine.currentRenderPassId = hasOwnPass ? this.variants.renderPassFor(output, weighting, part) : this.cameraPassId;
    const hasOutline = output === SHADED && (weighting === "none" || weighting === "blending");
    const steps = hasOutline ? null : weighting === "uniform" && hasOwnPass ? this.bindWeight : NO_STEPS;
    const mesh = subMesh.getRenderingMesh();
    const sharesInstances = engine.isWebGPU && mesh.manualUpdateOfWorldMatrixInstancedBuffer && mesh.hasInstances;
    const stopSharing = sharesInstances ? shareInstances(mesh, this.cameraPassId) : null;

    const { depthFunction, zOffset, forceDepthWrite } = material;
    material.depthFunction = depthFunctionFor(batch, engine);
    material.forceDepthWrite = false;
    if (hasOwnPass) material.zOffset += SLOPE_BIAS;
    try {
      if (subset) subset.draw(steps);
      else drawSubMesh(subMesh, steps);
    } finally {
      material.depthFunction = depthFunction;
      material.forceDepthWrite = forceDepthWrite;
      material.zOffset = zOffset;
      stopSharing?.();
    }
    this.isCompiling ||= hasPendingProgram(subMesh);
  }

  /** Returns false if the draw would change nothing. */
  private blend({ role, blends, material }: Batch, weighting: Weighting): boolean {
    const { engine } = this.view;
    if (role === "occluder") return blendAsOccluder(engine, material.alphaMode);
    if (weighting !== "blending") {
      engine.setAlphaMode(BLEND_OFF);
      // A flat white is not premultiplied, and must not multiply or subtract.
      if (blends) engine.setAlphaMode(role === "flat" ? BLEND_OVER : material.alphaMode);
      return true;
    }

    // On WebGL, Babylon only sends new constants along with a new blend function.
    blendWith(engine, BLEND_WITH_CONSTANTS, CONSTANT_COLOR, ZERO);
    engine.setAlphaConstants(this.weight.r, this.weight.g, this.weight.b, 0);
    return true;
  }

  /** The camera's program serves unless it is to be edited, or WebGPU's fast mode would replay its recorded draw. */
  private needsOwnPass({ blends, material }: Batch, output: Output, weighting: Weighting): boolean {
    const { engine, scene } = this.view;
    if (!hasProgramPerPass(material)) return false;
    if (output.define || weighting === "uniform" || weighting === "attribute") return true;
    return !engine.compatibilityMode || (blends && scene.useOrderIndependentTransparency);
  }

  /** Only the programs that compile in the background need it. */
  private precompileSubMesh(mesh: AbstractMesh, subMesh: SubMesh): boolean {
    const { sources, variants } = this;
    const material = subMesh.getMaterial();
    if (!material || !hasProgramPerPass(material)) return true;

    const role = sources.roleOf(mesh, subMesh, material);
    const output = role === "layer" ? sources.layerLight.output : role === "emissive" && emissiveOutputOf(material);
    if (!output || !output.compilesInBackground) return true;
    return this.compile(subMesh, material, variants.renderPassFor(output, output.isUnlit ? "uniform" : "none"));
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
