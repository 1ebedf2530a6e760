import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { beforeBlendedMeshes } from "../babylon/renderingGroups.js";
import type { CameraChain } from "./cameraChain.js";
import type { Subscriptions } from "./subscriptions.js";

/** Turns the scene's events while a camera's meshes draw into the cues of its chains' `DrawPhase`. */
export class DrawCues {
  /** The render pass to draw in, if not the one that Babylon picks. */
  renderPassId: number | null = null;
  private inDrawPhase = false;
  private watchesSprites = false;

  constructor(
    private readonly scene: Scene,
    private readonly chains: SmartArray<CameraChain>,
    private readonly subscriptions: Subscriptions,
  ) {
    subscriptions.on(scene.onBeforeActiveMeshesEvaluationObservable, () => this.enterRenderPass());
    subscriptions.on(scene.onBeforeDrawPhaseObservable, () => this.begin());
    subscriptions.on(scene.onBeforeRenderingGroupObservable, (info) => this.beforeGroup(info));
    subscriptions.on(scene.onBeforeParticlesRenderingObservable, this.beforeTransparent);
    subscriptions.on(scene.onAfterDrawPhaseObservable, () => this.end());
  }

  private enterRenderPass(): void {
    if (this.renderPassId !== null) this.scene.getEngine().currentRenderPassId = this.renderPassId;
  }

  private begin(): void {
    const { scene, chains } = this;
    this.inDrawPhase = true;
    // A frozen scene evaluates no meshes.
    this.enterRenderPass();

    // A scene has this observable only from its first sprite manager on.
    if (!this.watchesSprites && scene.onBeforeSpritesRenderingObservable) {
      this.watchesSprites = true;
      this.subscriptions.on(scene.onBeforeSpritesRenderingObservable, this.beforeTransparent);
    }
    for (let index = 0; index < chains.length; index++) chains.data[index].picture.drawPhase.begin();
  }

  private beforeGroup({ renderingManager, renderingGroupId }: RenderingGroupInfo): void {
    if (!this.inDrawPhase || renderingManager !== this.scene.renderingManager) return;

    let awaited = false;
    for (let index = 0; index < this.chains.length; index++) {
      const { drawPhase } = this.chains.data[index].picture;
      drawPhase.beforeGroup(renderingGroupId);
      awaited ||= drawPhase.awaitsTransparent;
    }
    if (awaited) beforeBlendedMeshes(renderingManager.getRenderingGroup(renderingGroupId), this.beforeTransparent);
  }

  private readonly beforeTransparent = (): void => {
    const { chains } = this;
    if (!this.inDrawPhase) return;
    for (let index = 0; index < chains.length; index++) chains.data[index].picture.drawPhase.beforeTransparent();
  };

  private end(): void {
    this.inDrawPhase = false;
    for (let index = 0; index < this.chains.length; index++) this.chains.data[index].picture.drawPhase.end();
  }
}
