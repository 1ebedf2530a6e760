import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { beforeBlendedMeshes } from "../babylon/renderingGroups.js";
import type { MaterialOutput } from "../color/materialOutput.js";
import type { CameraChain } from "./cameraChain.js";
import type { Subscriptions } from "../subscriptions.js";

/** Turns the scene's events while a camera's meshes draw into the cues of its chains' `DrawPhase`. */
export class DrawCues {
  materials: MaterialOutput | null = null;
  private inDrawPhase = false;
  private watchesSprites = false;

  constructor(
    private readonly scene: Scene,
    private readonly chains: SmartArray<CameraChain>,
    private readonly subscriptions: Subscriptions,
  ) {
    subscriptions.on(scene.onBeforeDrawPhaseObservable, () => this.begin());
    subscriptions.on(scene.onBeforeRenderingGroupObservable, (info) => this.beforeGroup(info));
    subscriptions.on(scene.onBeforeParticlesRenderingObservable, this.beforeTransparent);
    subscriptions.on(scene.onAfterDrawPhaseObservable, () => this.end());
  }

  private begin(): void {
    const { scene, chains } = this;
    this.inDrawPhase = true;

    // A scene has this observable only from its first sprite manager on.
    if (!this.watchesSprites && scene.onBeforeSpritesRenderingObservable) {
      this.watchesSprites = true;
      this.subscriptions.on(scene.onBeforeSpritesRenderingObservable, this.beforeTransparent);
    }
    for (let index = 0; index < chains.length; index++) chains.data[index].picture.drawPhase.begin(this.materials);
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
