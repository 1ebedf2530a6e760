// A block of a node render graph is built, loaded and turned into code through underscore members of its base class.
import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphTask } from "@babylonjs/core/FrameGraph/frameGraphTask.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import { NodeRenderGraphBlock } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlock.js";
import type { NodeRenderGraphConnectionPoint } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlockConnectionPoint.js";
import type { NodeRenderGraphBuildState } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBuildState.js";
import { NodeRenderGraphBlockConnectionPointTypes as PointTypes } from "@babylonjs/core/FrameGraph/Node/Types/nodeRenderGraphTypes.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { feature, memberFeature, missingMember } from "./feature.js";

interface TextureTask extends FrameGraphTask {
  sourceTexture?: FrameGraphTextureHandle;
  targetTexture?: FrameGraphTextureHandle;
  readonly outputTexture: FrameGraphTextureHandle;
}

// The base class declares no such field until a subclass sets it, so this asks its public getter.
const canRunTask = feature("PyramidBloomBlock passes its source on unchanged.", (taskOfBaseClass: unknown) =>
  taskOfBaseClass ? undefined : "_frameGraphTask",
);
const canAddDependencies = memberFeature("PyramidBloomBlock has no dependencies input.", "_addDependenciesInput");
const canInferOutputType = memberFeature("PyramidBloomBlock's output is always a texture.", "_typeConnectionSource");
const canLoad = memberFeature("PyramidBloomBlock loads with its default settings.", "_deserialize");
const canWriteCode = feature(
  "generated code does not set up a PyramidBloomBlock.",
  (block: object) =>
    missingMember(NodeRenderGraphBlock.prototype, "_dumpCode") ?? missingMember(block, "_codeVariableName"),
);

/** A block with the connections of Babylon's post-process blocks. Their base class would add settings that we lack. */
export abstract class TextureTaskBlock<Task extends TextureTask> extends NodeRenderGraphBlock {
  declare protected _frameGraphTask: Task;

  protected constructor(name: string, frameGraph: FrameGraph, scene: Scene, task: Task) {
    super(name, frameGraph, scene);
    this._frameGraphTask = task;
    canRunTask(super.task);
    // Babylon would not call a renamed method, so there is no later moment at which to notice.
    canLoad(NodeRenderGraphBlock.prototype);
    canWriteCode(this);

    this.registerInput("source", PointTypes.AutoDetect);
    this.registerInput("target", PointTypes.AutoDetect, true);
    this.source.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAllButBackBuffer);
    this.target.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAll);
    if (canAddDependencies(this)) this._addDependenciesInput();

    this.registerOutput("output", canInferOutputType(this.source) ? PointTypes.BasedOnInput : PointTypes.Texture);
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

  /** Babylon's code looks every block's class up in its own global, and sets none of our settings. */
  override _dumpCode(uniqueNames: string[], alreadyDumped: NodeRenderGraphBlock[]): string {
    const className = this.getClassName();
    const code = super._dumpCode(uniqueNames, alreadyDumped);
    const settings = canWriteCode(this) ? this.settingsCode(this._codeVariableName) : [];
    return [code.replace(`= new BABYLON.${className}(`, `= new BabylonBloom.${className}(`), ...settings, ""].join(
      "\n",
    );
  }

  override build(state: NodeRenderGraphBuildState): boolean {
    const wasBuilt = super.build(state);
    const { task } = this;
    task.sourceTexture = this.source.connectedPoint?.value as FrameGraphTextureHandle | undefined;
    task.targetTexture = this.target.connectedPoint?.value as FrameGraphTextureHandle | undefined;
    this.output.value = canRunTask.isSupported ? task.outputTexture : task.sourceTexture;
    return wasBuilt;
  }

  /** Restores what `serialize` has added. */
  protected abstract restore(saved: Record<string, unknown>): void;

  /** Returns the statements that give this block's settings to a new block in `variable`. */
  protected abstract settingsCode(variable: string): string[];
}
