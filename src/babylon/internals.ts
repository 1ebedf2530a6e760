// The only file that touches Babylon's underscore members. test/browser/internals.cases.js fails if one of them moves.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { WebGLRenderTargetWrapper } from "@babylonjs/core/Engines/WebGL/webGLRenderTargetWrapper.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Node } from "@babylonjs/core/node.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";
import { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneSerializableComponent } from "@babylonjs/core/sceneComponent.js";

/** A camera's passes in order, with holes. Nothing public reads the order, and detaching leaves a hole for ever. */
export function passesOf(camera: Camera): (PostProcess | null)[] {
  return camera._postProcesses;
}

/** What `attachPostProcess` does after it edits the list: hand it to rig cameras and tell the prepass. */
export function announcePassOrder(camera: Camera): void {
  (camera as unknown as { _cascadePostProcessesToRigCams(): void })._cascadePostProcessesToRigCams();
  camera.getScene().prePassRenderer?.markAsDirty();
}

/** Sets the type of a post-process's input, which only its constructor takes. */
export function setTextureType(pass: PostProcess, type: number): void {
  const hidden = pass as unknown as { _textureType: number; _disposeTextureCache(): void };
  hidden._textureType = type;
  // The cache tells its targets apart by size alone.
  hidden._disposeTextureCache();
  pass.markTextureDirty();
}

export function textureTypeOf(pass: PostProcess): number {
  return (pass as unknown as { _textureType: number })._textureType;
}

/** The public `getPostProcesses` has nothing until the effect is attached to a camera by a pipeline of Babylon's. */
export function passesInside(effect: PostProcessRenderEffect): PostProcess[] {
  return [
    (effect as unknown as { _getPostProcesses(): PostProcess | PostProcess[] | null })._getPostProcesses() ?? [],
  ].flat();
}

/** The public way wants a texture object around every target. */
export function bindTarget(effect: Effect, sampler: string, target: RenderTargetWrapper): void {
  effect._bindTexture(sampler, target.texture);
}

/** The target being drawn to, which may be ours, another pass's or the prepass's. */
export function boundTarget(engine: AbstractEngine): RenderTargetWrapper | null {
  return engine._currentRenderTarget;
}

/** A target that borrows a depth buffer must be made with the same stencil. */
export function hasStencil(target: RenderTargetWrapper): boolean {
  return target._generateStencilBuffer;
}

/** WebGL keeps no count of a shared depth buffer's users, so disposing the borrower would delete it. */
export function returnSharedDepth(borrower: RenderTargetWrapper): void {
  (borrower as WebGLRenderTargetWrapper)._depthStencilBuffer = null;
}

/** Babylon does not notice a WGSL shader that fails to compile; the device's error scopes do. */
export function deviceOf(engine: AbstractEngine): {
  pushErrorScope(filter: string): void;
  popErrorScope(): Promise<{ message: string } | null>;
} {
  return (engine as WebGPUEngine)._device;
}

/** Nothing public says whether a rendering group is about to blend. */
export function hasTransparentMeshes(group: RenderingGroup): boolean {
  return (group as unknown as { _transparentSubMeshes: { length: number } })._transparentSubMeshes.length > 0;
}

/** `getChildren` makes a new array on every call. */
export function childrenOf(node: Node): readonly Node[] | null {
  return (node as unknown as { _children: Node[] | null })._children;
}

/** While set, meshes draw the instances that `activateForRedraw` named, and the camera's own lists are left alone. */
export function setRedrawing(scene: Scene, redrawing: boolean): void {
  (scene as unknown as { _intermediateRendering: boolean })._intermediateRendering = redrawing;
}

/**
 * Enlists a mesh or instance for a second draw, and returns the mesh whose submeshes draw it, or null if that one is
 * enlisted already. `ObjectRenderer` would do this too, but it clears depth between groups and fires the scene's events.
 */
export function activateForRedraw(mesh: AbstractMesh, level: AbstractMesh, renderId: number): AbstractMesh | null {
  const state = level._internalAbstractMeshDataInfo;
  const enlisted = state._isActiveIntermediate;
  level._preActivateForIntermediateRendering(renderId);
  mesh._activate(renderId, true);
  // A mirrored instance cannot share its source's draw.
  if (mesh.isAnInstance && mesh._internalAbstractMeshDataInfo._actAsRegularMesh) return mesh;
  if (!mesh.isAnInstance) state._onlyForInstancesIntermediate = false;
  state._isActiveIntermediate = true;
  return enlisted ? null : level;
}

/** The only hook that `SceneSerializer` offers. Returns the function that takes the component out again. */
export function addSerializableComponent(scene: Scene, component: ISceneSerializableComponent): () => void {
  const components = scene._serializableComponents;
  components.push(component);
  return () => void (components.includes(component) && components.splice(components.indexOf(component), 1));
}

/** Routes the manager's attach and detach calls to `addCamera` and `removeCamera`. Babylon's keys cameras by name. */
export abstract class ManagedPipeline extends PostProcessRenderPipeline {
  abstract addCamera(camera: Camera): void;
  abstract removeCamera(camera: Camera): void;

  /** @internal */
  override _attachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? []].flat()) this.addCamera(camera);
  }

  /** @internal */
  override _detachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? this.cameras].flat()) this.removeCamera(camera);
  }
}
