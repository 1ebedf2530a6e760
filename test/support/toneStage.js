// Runs in the page: what the cases of AgX, auto exposure and headroom share.
import { below } from "./expect.js";

export const ACES = { toneMappingEnabled: true, toneMappingType: 1 };
export const SKY = [0.2, 0.4, 0.6];

export const toBytes = (light) => light.map((value) => 255 * Math.min(1, value) ** (1 / 2.2));
export const scaled = (color, factor) => color.map((value) => value * factor);

export function expectColor(color, expected, tolerance, what) {
  const error = Math.max(...color.map((value, channel) => Math.abs(value - expected[channel])));
  below(error, tolerance, `the error of ${what}, ${color} against ${expected},`);
}

/** An antialiased stage with a blue background. A frame lasts as long as `stage.frameMs` says. */
export async function toneStage(lab, processing = {}, options = undefined) {
  const stage = await lab.stage(64, 64, options);
  stage.scene.clearColor.set(...SKY, 1);
  Object.assign(stage.scene.imageProcessingConfiguration, processing);
  stage.frameMs = 0;
  stage.engine.getDeltaTime = () => stage.frameMs;
  return stage;
}

/** A GUI square of 8 pixels at the top left, around (4, 60). */
export function addGuiSquare(stage, background) {
  const square = new BABYLON.GUI.Rectangle();
  Object.assign(square, {
    width: "8px",
    height: "8px",
    thickness: 0,
    background,
    horizontalAlignment: 0,
    verticalAlignment: 0,
  });
  BABYLON.GUI.AdvancedDynamicTexture.CreateFullscreenUI("gui", true, stage.scene).addControl(square);
}

/** One still particle of 8 pixels. Returns its gamma colour, which may be changed. */
export function addParticle(stage, x, y, blendMode) {
  const system = new BABYLON.ParticleSystem("particle", 1, stage.scene);
  Object.assign(system, { blendMode, minSize: 8, maxSize: 8, minLifeTime: 1e6, maxLifeTime: 1e6, manualEmitCount: 1 });
  Object.assign(system, { emitter: new BABYLON.Vector3(x, y, -5), minEmitPower: 0, maxEmitPower: 0 });
  const color = new BABYLON.Color4();
  system.updateFunction = (particles) => particles.forEach((particle) => particle.color.copyFrom(color));
  system.createPointEmitter(BABYLON.Vector3.Zero(), BABYLON.Vector3.Zero());
  system.particleTexture = BABYLON.RawTexture.CreateRGBATexture(new Uint8Array(4).fill(255), 1, 1, stage.scene);
  system.start();
  return color;
}
