// A block of a node render graph is built, loaded and written as code through underscore members of its base class.
import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphTask } from "@babylonjs/core/FrameGraph/frameGraphTask.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import { NodeRenderGraphBlock } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlock.js";
import type { NodeRenderGraphConnectionPoint } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlockConnectionPoint.js";
import type { NodeRenderGraphBuildState } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBuildState.js";
import { NodeRenderGraphBlockConnectionPointTypes as PointTypes } from "@babylonjs/core/FrameGraph/Node/Types/nodeRenderGraphTypes.js";
import type { Scene } from "@babylonjs/core/scene.js";

interface TextureTask extends FrameGraphTask {
  sourceTexture?: FrameGraphTextureHandle;
  targetTexture?: FrameGraphTextureHandle;
  readonly outputTexture: FrameGraphTextureHandle;
}

/** A block with the connections of Babylon's post-process blocks. Their base class would add settings that we lack. */
export abstract class TextureTaskBlock<Task extends TextureTask> extends NodeRenderGraphBlock {
  declare protected _frameGraphTask: Task;

  protected constructor(name: string, frameGraph: FrameGraph, scene: Scene, task: Task) {
    super(name, frameGraph, scene);
    this._frameGraphTask = task;

    this.registerInput("source", PointTypes.AutoDetect);
    this.registerInput("target", PointTypes.AutoDetect, true);
    this.source.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAllButBackBuffer);
    this.target.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAll);
    this._addDependenciesInput();

    this.registerOutput("output", PointTypes.BasedOnInput);
    this.output._typeConnectionSource = () => (this.target.isConnected ? this.target : this.source);
  }

  override get task(): Task {
    return this._frameGraphTask;
  }

  get source(): NodeRenderGraphConnectionPoint {
    return this.inputs[0];
  }

  get target(): NodeRenderGraphConnectionPoint {
    return this.inputs[1];
  }

  get output(): NodeRenderGraphConnectionPoint {
    return this.outputs[0];
  }

  override _deserialize(saved: Record<string, unknown>): void {
    super._deserialize(saved);
    this.restore(saved);
  }

  /** Babylon takes every block for a member of its own global. */
  override _dumpCode(uniqueNames: string[], alreadyDumped: NodeRenderGraphBlock[]): string {
    const className = this.getClassName();
    const code = super._dumpCode(uniqueNames, alreadyDumped);
    return code.replace(`= new BABYLON.${className}(`, `= new BabylonBloom.${className}(`);
  }

  protected override _dumpPropertiesCode(): string {
    return super._dumpPropertiesCode() + this.settingsCode(this._codeVariableName).join("\n");
  }

  protected override _buildBlock(state: NodeRenderGraphBuildState): void {
    super._buildBlock(state);
    this.output.value = this.task.outputTexture;
    this.task.sourceTexture = this.source.connectedPoint?.value as FrameGraphTextureHandle | undefined;
    this.task.targetTexture = this.target.connectedPoint?.value as FrameGraphTextureHandle | undefined;
  }

  /** Takes back what `serialize` has added. */
  protected abstract restore(saved: Record<string, unknown>): void;

  /** The statements that give a new block in `variable` this one's settings. */
  protected abstract settingsCode(variable: string): string[];
}
