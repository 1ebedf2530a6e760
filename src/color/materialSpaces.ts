import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { compileAtOnce } from "../gpu/programs.js";

/**
 * Makes materials draw linear light, one render pass at a time.
 *
 * Babylon's own switch, `applyByPostProcess`, is scene-wide, is flipped by other pipelines and ends up in saved
 * materials. It is never touched here. Materials keep one shader variant per render pass, and every camera and render
 * target has its own, so it is enough to answer their question differently in the passes that end in a composite.
 */
export class LinearLight {
  /** Goes up whenever a pass's materials had to start over. */
  switches = 0;
  private readonly linearPasses = new Set<number>();
  private readonly adopted = new Set<ImageProcessingConfiguration>();
  /** Passes that never draw, gamma and linear. They compile variants ahead of a switch and keep them for the way back. */
  private rehearsals?: readonly [number, number];

  constructor(private readonly scene: Scene) {}

  isLinear(passId: number): boolean {
    return this.linearPasses.has(passId);
  }

  /** Whether every mesh that has drawn in the pass has its other variant compiled. Starts what is missing. */
  canSwitch(passId: number): boolean {
    const engine = this.scene.getEngine();
    const drawn = this.drawnMeshes(passId);
    if (drawn.length === 0) return true;
    if (!this.rehearsals) {
      this.rehearsals = [
        engine.createRenderPassId("bloom gamma rehearsal"),
        engine.createRenderPassId("bloom linear rehearsal"),
      ];
      this.linearPasses.add(this.rehearsals[1]);
    }
    this.adoptConfigurations();
    const present = +this.isLinear(passId);
    const notReadyIn = (id: number) => this.inPass(id, () => drawn.filter((mesh) => !mesh.isReady(true)));
    // A mesh that cannot draw either way, for want of a texture say, is no reason to wait.
    const stuck = new Set(notReadyIn(this.rehearsals[present]));
    return notReadyIn(this.rehearsals[1 - present]).every((mesh) => stuck.has(mesh));
  }

  /** Switches at once, compiling what is still missing, so that no mesh is left out or wrongly lit for a frame. */
  set(passId: number, linear: boolean): void {
    if (linear === this.isLinear(passId)) return;
    if (linear) this.linearPasses.add(passId);
    else this.linearPasses.delete(passId);
    this.adoptConfigurations();
    this.restartMaterials(passId);
  }

  /** For a pass that is going away. */
  forget(passId: number): void {
    this.linearPasses.delete(passId);
  }

  /** Takes in the scene's configuration and materials' own. A loaded scene has one per material. */
  adoptConfigurations(): void {
    if (this.linearPasses.size === 0) return;
    const { materials, imageProcessingConfiguration } = this.scene;
    this.adopt(imageProcessingConfiguration);
    const known = this.adopted.size;
    for (let index = 0; index < materials.length; index++) {
      const own = (materials[index] as { imageProcessingConfiguration?: ImageProcessingConfiguration })
        .imageProcessingConfiguration;
      if (own && own !== imageProcessingConfiguration) this.adopt(own);
    }
    if (this.adopted.size > known) this.linearPasses.forEach(this.restartMaterials, this);
  }

  dispose(): void {
    for (const configuration of this.adopted) Reflect.deleteProperty(configuration, "prepareDefines");
    for (const passId of this.rehearsals ?? []) this.scene.getEngine().releaseRenderPassId(passId);
  }

  private adopt(configuration: ImageProcessingConfiguration): void {
    if (!this.adopted.has(configuration)) this.answerFor(configuration);
  }

  private answerFor(configuration: ImageProcessingConfiguration): void {
    this.adopted.add(configuration);
    const engine = this.scene.getEngine();
    const prepareDefines = configuration.prepareDefines.bind(configuration);
    configuration.prepareDefines = (defines, forPostProcess = false) => {
      if (forPostProcess || !this.isLinear(engine.currentRenderPassId)) return prepareDefines(defines, forPostProcess);
      // Naming the side that the configuration has not chosen turns every step off.
      prepareDefines(defines, !configuration.applyByPostProcess);
      defines.IMAGEPROCESSINGPOSTPROCESS = true;
    };
  }

  /** Marking materials dirty would miss frozen ones, and let others draw on with their old shader. */
  private restartMaterials(passId: number): void {
    const drawn = this.drawnMeshes(passId);
    for (const mesh of this.scene.meshes) mesh.resetDrawCache(passId);
    const finish = compileAtOnce(this.scene.getEngine());
    try {
      this.inPass(passId, () => drawn.forEach((mesh) => mesh.isReady(true)));
    } finally {
      finish();
    }
    if (drawn.length) this.switches++;
  }

  private drawnMeshes(passId: number): AbstractMesh[] {
    return this.inPass(passId, () =>
      this.scene.meshes.filter((mesh) => mesh.subMeshes?.some((subMesh) => subMesh.effect?.isReady())),
    );
  }

  private inPass<Result>(passId: number, action: () => Result): Result {
    const engine = this.scene.getEngine();
    const previous = engine.currentRenderPassId;
    engine.currentRenderPassId = passId;
    try {
      return action();
    } finally {
      engine.currentRenderPassId = previous;
    }
  }
}
