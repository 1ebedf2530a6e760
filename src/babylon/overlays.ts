// Sprites, particles and layers cover what is behind them, and are no meshes. The public way to draw particles would
// also advance those that run on the GPU.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Matrix, type Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { SpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { BLEND_OVER, ZERO } from "./constants.js";
import { blendAsOccluder, blendWith } from "./blending.js";
import { canRedrawParticles } from "./redrawSupport.js";

// These blend modes of particles darken what is behind them. The others only add.
const COVERING = 1;
const MULTIPLYING = 3;
const MULTIPLYING_AND_ADDING = 4;

const emitterMatrix = new Matrix();

/** Has a rendering group's sprites and particles dim the light in the bound target by their alpha. */
export function occludeWithSpritesAndParticles(scene: Scene, group: number): void {
  const { spriteManagers, particleSystems, activeCamera } = scene;
  const { layerMask } = activeCamera!;
  for (let index = 0; scene.spritesEnabled && index < (spriteManagers?.length ?? 0); index++) {
    const manager = spriteManagers![index] as SpriteManager;
    if (manager.renderingGroupId === group && manager.layerMask & layerMask) drawSprites(manager, scene.getEngine());
  }
  for (let index = 0; scene.particlesEnabled && index < particleSystems.length; index++) {
    const system = particleSystems[index];
    if (system.renderingGroupId === group && system.layerMask & layerMask) drawParticles(system, scene.getEngine());
  }
}

/** The same for the layers that are drawn over the scene before its post-processes, such as a full-screen GUI. */
export function occludeWithLayers(scene: Scene): void {
  const engine = scene.getEngine();
  for (let index = 0; index < (scene.layers?.length ?? 0); index++) {
    const layer = scene.layers[index];
    if (layer.isBackground || !layer.applyPostProcess || layer.renderOnlyInRenderTargetTextures) continue;
    if (!(layer.layerMask & scene.activeCamera!.layerMask)) continue;

    if (layer.alphaTest) blendWith(engine, BLEND_OVER, ZERO, ZERO);
    else if (!blendAsOccluder(engine, layer.alphaBlendingMode)) continue;
    engine.setDepthBuffer(false);
    layer.render();
    engine.setDepthBuffer(true);
  }
}

function drawSprites(manager: SpriteManager, engine: AbstractEngine): void {
  if (blendAsOccluder(engine, manager.blendMode)) manager.render();
}

function drawParticles(system: IParticleSystem, engine: AbstractEngine): void {
  const emitter = system.emitter as AbstractMesh | null;
  const mode = system.blendMode === MULTIPLYING_AND_ADDING ? MULTIPLYING : system.blendMode;
  if (mode !== COVERING && mode !== MULTIPLYING) return;
  if (!emitter || !system.isStarted() || !system.getActiveCount()) return;
  if ((emitter.position && !emitter.isEnabled()) || !system.isReady() || !canRedrawParticles(system)) return;

  if (emitter.position) emitterMatrix.copyFrom(emitter.getWorldMatrix());
  else Matrix.IdentityToRef(emitterMatrix).setTranslation(system.emitter as Vector3);
  if (mode === COVERING) blendAsOccluder(engine, BLEND_OVER);
  engine.setState(false);
  (system as unknown as { _render(mode: number, emitter: Matrix): void })._render(mode, emitterMatrix);
  engine.unbindInstanceAttributes();
}
