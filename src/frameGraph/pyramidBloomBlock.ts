import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TextureTaskBlock } from "../babylon/textureTaskBlock.js";
import type { EffectStack } from "../effects/effectStack.js";
import type { Profile } from "../profiles/profile.js";
import { restoreLook, saveLook, type SavedLook } from "../profiles/savedLook.js";
import { checkObject } from "../settings/checks.js";
import { exposeSettings } from "../settings/properties.js";
import { registerEditorProperties } from "./editorProperties.js";
import { PyramidBloomTask } from "./pyramidBloomTask.js";
import type { PyramidBloomSettings } from "./taskSettings.js";

const CLASS_NAME = "PyramidBloomBlock";
const PALETTE_NAME = "Pyramid_Bloom";

export interface PyramidBloomBlock extends PyramidBloomSettings {}

/** `PyramidBloomTask` as a block of a node render graph. Its settings and effects are saved with the graph. */
export class PyramidBloomBlock extends TextureTaskBlock<PyramidBloomTask> {
  constructor(name: string, frameGraph: FrameGraph, scene: Scene, options: Partial<PyramidBloomSettings> = {}) {
    super(name, frameGraph, scene, new PyramidBloomTask(name, frameGraph, options));
    exposeSettings(this, this.task.settings);
    registerEditorProperties(PyramidBloomBlock);
  }

  get stack(): EffectStack {
    return this.task.stack;
  }

  override getClassName(): string {
    return CLASS_NAME;
  }

  /** Sets several settings. If one is bad it throws, and none changes. */
  configure(settings: Partial<PyramidBloomSettings>): this {
    this.task.configure(settings);
    return this;
  }

  toProfile(): Profile {
    return this.task.toProfile();
  }

  applyProfile(profile: Profile): void {
    this.task.applyProfile(profile);
  }

  override serialize(): Record<string, unknown> {
    return { ...super.serialize(), look: saveLook(this.task) };
  }

  protected restore({ look = {} }: Record<string, unknown>): void {
    restoreLook(this.task, checkObject("block.look", look) as unknown as SavedLook, "", "block.look");
  }

  protected settingsCode(variable: string): string[] {
    const additions = [...this.stack].map(
      (effect) => `${variable}.stack.add(new BabylonBloom.${effect.getClassName()}());`,
    );
    return [...additions, `${variable}.applyProfile(${JSON.stringify(this.toProfile())});`];
  }
}

function addToEditorPalette(): void {
  // Babylon 8.0 has no such list.
  const palette = NodeRenderGraph.CustomBlockDescriptions ?? [];
  const earlier = palette.findIndex(({ name }) => name === PALETTE_NAME);
  palette[earlier < 0 ? palette.length : earlier] = {
    name: PALETTE_NAME,
    description: "Wide, steady bloom on linear light",
    menu: "Post_Processes",
    factory: (frameGraph, scene) => new PyramidBloomBlock("Pyramid Bloom", frameGraph, scene),
  };
}

RegisterClass(`BABYLON.${CLASS_NAME}`, PyramidBloomBlock);
addToEditorPalette();
