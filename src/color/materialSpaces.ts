import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { finishCompile, finishNewCompiles } from "../babylon/compiling.js";
import { useExtendedOutput } from "../babylon/extendedOutput.js";
import { GlowClamp } from "../babylon/glowLayers.js";
import { configurationOf, MaterialAnswers, type Answerer, type Defines } from "../babylon/materialAnswers.js";
import { MeshTraffic } from "../babylon/meshTraffic.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import { inRenderPass, prepareVariant, restartVariant, variantOf, type Variant } from "../babylon/variants.js";
import { isNeutral } from "./imageProcessing.js";
import { isMadeFor, makeExtended, makeLinear, type MaterialSpace } from "./spaceDefines.js";

/**
 * Sets the colour space that a scene's materials draw in, one render pass at a time. Materials keep a shader variant
 * per render pass, and every camera and render target has its own, so mirrors, probes and other cameras stay as they are.
 */
export class MaterialSpaces implements Answerer {
  private readonly engine: AbstractEngine;
  /** By render pass, all that are not plain. */
  private readonly spaces = new Map<number, MaterialSpace>();
  /** Render passes that never draw. They compile variants ahead of a switch, and keep them for the way back. */
  private readonly rehearsals = new Map<MaterialSpace, number>();
  private readonly answers: MaterialAnswers;
  private readonly traffic: MeshTraffic;
  private readonly glowClamp: GlowClamp;
  private readonly endExtendedOutput = useExtendedOutput();
  /** Defines that a restart has made. Some, such as a node material's, do not show which space they are for. */
  private readonly restarted = new WeakSet<object>();
  private sceneIsNeutral: boolean;

  constructor(private readonly scene: Scene) {
    this.engine = scene.getEngine();
    this.answers = new MaterialAnswers(scene, this);
    this.traffic = new MeshTraffic(scene);
    this.glowClamp = new GlowClamp(scene, () => this.linearNow() === false);
    this.sceneIsNeutral = isNeutral(scene.imageProcessingConfiguration);
  }

  spaceOf(renderPassId: number): MaterialSpace {
    return this.spaces.get(renderPassId) ?? "plain";
  }

  linearNow(): boolean | null {
    const space = this.spaces.get(this.engine.currentRenderPassId);
    return space ? space === "linear" : null;
  }

  answer(steps: Defines, material: Material | null): void {
    if (this.linearNow()) makeLinear(steps);
    else makeExtended(steps, isNeutral(this.scene.imageProcessingConfiguration), material);
  }

  /** Starts what a switch needs, in the background. Returns whether all that can be seen now could be seen after it. */
  rehearse(renderPassId: number, space: MaterialSpace): boolean {
    const present = this.spaceOf(renderPassId);
    if (space === present) return true;
    const variants = this.variantsIn(renderPassId, this.traffic.all());
    const { particleSystems } = this.scene;
    if (variants.length + particleSystems.length === 0) return true;

    const readyIn = (rehearsed: MaterialSpace) =>
      inRenderPass(this.engine, this.rehearsalFor(rehearsed), () => [
        ...variants.map((variant) => prepareVariant(variant) && variant.draws),
        // One that has yet to start compiles too, but is not waited for.
        ...particleSystems.map((system) => system.isReady() && system.isStarted()),
      ]);
    // What cannot draw either way, for want of a texture say, is no reason to wait.
    const readyNow = readyIn(present);
    return readyIn(space).every((ready, index) => ready || !readyNow[index]);
  }

  /** Switches at once. If the pass is about to draw, this blocks on those of our variants that are still missing. */
  set(renderPassId: number, space: MaterialSpace, drawsNext = true): void {
    if (space === this.spaceOf(renderPassId)) return;
    this.rehearse(renderPassId, space);
    const particleSystems = inRenderPass(this.engine, renderPassId, () =>
      this.scene.particleSystems.filter((system) => drawsNext && system.isStarted() && system.isReady()),
    );

    if (space === "plain") this.spaces.delete(renderPassId);
    else this.spaces.set(renderPassId, space);
    this.restart(renderPassId, this.variantsIn(renderPassId, this.traffic.all()), drawsNext);
    this.atOnce(renderPassId, () => particleSystems.forEach((system) => system.isReady()));
  }

  /** Compiles at once what one render pass needs to show the meshes of a layer mask that another can show. */
  carryOver(fromId: number, toId: number, layerMask: number): void {
    const space = this.spaceOf(toId);
    if (space === this.spaceOf(fromId)) return;

    const meshes = [...this.traffic.all()].filter((mesh) => mesh.layerMask & layerMask && !mesh.isDisposed());
    const seen = this.variantsIn(fromId, meshes).filter((variant) => variant.draws);
    if (seen.length === 0) return;
    this.atOnce(this.rehearsalFor(space), () => {
      for (const variant of seen) {
        if (!prepareVariant(variant) && variant.subMesh.effect) finishCompile(variant.subMesh.effect);
      }
    });
  }

  /** For a render pass that is going away. */
  forget(renderPassId: number): void {
    this.spaces.delete(renderPassId);
  }

  /** Deals with what has changed in the scene since the last frame. In most frames that is nothing. */
  catchUp(): void {
    this.glowClamp.coverNewLayers();

    const arrivals = this.traffic.takeArrivals();
    if (arrivals) {
      for (const mesh of arrivals) this.coverMaterialsOf(mesh);
      this.restartWhere(arrivals, ({ defines }, space) => !this.restarted.has(defines) && !isMadeFor(defines, space));
    }

    const scenes = this.scene.imageProcessingConfiguration;
    if (isNeutral(scenes) === this.sceneIsNeutral) return;
    this.sceneIsNeutral = !this.sceneIsNeutral;
    const hasOwnSteps = (material: Material) => (configurationOf(material) ?? scenes) !== scenes;
    if (!this.scene.materials.some(hasOwnSteps)) return;
    this.restartWhere(this.traffic.all(), ({ material }, space) => space === "extended" && hasOwnSteps(material));
  }

  dispose(): void {
    for (const renderPassId of this.rehearsals.values()) {
      for (const mesh of this.traffic.all()) mesh.resetDrawCache(renderPassId);
      this.engine.releaseRenderPassId(renderPassId);
    }
    this.answers.dispose();
    this.traffic.dispose();
    this.glowClamp.dispose();
    this.endExtendedOutput();
  }

  private rehearsalFor(space: MaterialSpace): number {
    let renderPassId = this.rehearsals.get(space);
    if (renderPassId === undefined) {
      renderPassId = this.engine.createRenderPassId(`bloom ${space} rehearsal`);
      this.rehearsals.set(space, renderPassId);
      if (space !== "plain") this.spaces.set(renderPassId, space);
    }
    return renderPassId;
  }

  /** A mesh's material need not be in the scene. */
  private coverMaterialsOf({ subMeshes }: AbstractMesh): void {
    for (const subMesh of subMeshes ?? []) {
      const material = subMesh.getMaterial(false);
      if (material) this.answers.cover(material);
    }
  }

  private variantsIn(renderPassId: number, meshes: Iterable<AbstractMesh>): Variant[] {
    const subMeshes = [...meshes].flatMap((mesh) => mesh.subMeshes ?? []);
    const variants = inRenderPass(this.engine, renderPassId, () => subMeshes.flatMap((one) => variantOf(one) ?? []));
    for (const { material } of variants) this.answers.cover(material);
    return variants;
  }

  private restartWhere(meshes: Set<AbstractMesh>, isStale: (variant: Variant, space: MaterialSpace) => boolean): void {
    for (const [renderPassId, space] of this.spaces) {
      const stale = this.variantsIn(renderPassId, meshes).filter((variant) => isStale(variant, space));
      this.restart(renderPassId, stale, this.rehearsals.get(space) !== renderPassId);
    }
  }

  /** What could be seen is compiled at once; the rest goes on in the background, as it would without us. */
  private restart(renderPassId: number, variants: readonly Variant[], drawsNext: boolean): void {
    if (variants.length === 0) return;
    const { engine } = this;
    const isUrgent = ({ draws, isFrozen }: Variant) => draws && (drawsNext || isFrozen);
    const restartAll = (urgent: boolean) => {
      for (const variant of variants) {
        if (isUrgent(variant) !== urgent) continue;
        restartVariant(variant, engine);
        this.restarted.add(variant.subMesh.materialDefines ?? variant.defines);
      }
    };
    inRenderPass(engine, renderPassId, () => restartAll(false));
    this.atOnce(renderPassId, () => restartAll(true));
    renewSnapshot(engine);
  }

  private atOnce(renderPassId: number, action: () => void): void {
    const stopFinishing = finishNewCompiles(this.engine);
    try {
      inRenderPass(this.engine, renderPassId, action);
    } finally {
      stopFinishing();
    }
  }
}
