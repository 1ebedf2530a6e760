import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BloomGlowLayer } from "babylon-bloom";
import type { Demo } from "./demo.js";
import {
  AMBER,
  arc,
  ball,
  box,
  CYAN,
  everyFrame,
  glossy,
  glowing,
  GREEN,
  orbitCamera,
  painted,
  PINK,
  tube,
} from "./kit.js";

/** A white cabinet with one texture for all of its lamps. */
function addCabinet(scene: Scene): void {
  const face = glossy(scene, new Color3(0.05, 0.055, 0.07), 0, 0.6);
  face.emissiveColor = Color3.White();
  face.emissiveIntensity = 2;
  face.emissiveTexture = painted(scene, 512, 256, (context) => {
    context.fillStyle = "black";
    context.fillRect(0, 0, 512, 256);
    for (let lamp = 0; lamp < 40; lamp++) {
      context.fillStyle = ["#ff9020", "#30c0ff", "#40ff90", "black", "black"][(lamp * lamp + (lamp >> 2)) % 5];
      context.fillRect(36 + 46 * (lamp % 10), 40 + 52 * Math.floor(lamp / 10), 26, 14);
    }
  });
  box(glossy(scene, Color3.White(), 0, 0.7), [0, 1.5, 0.4], [5, 3, 0.8]);
  box(face, [0, 1.6, 0], [4.2, 2.1, 0.04]);
}

export const emissive: Demo = {
  id: "emissive",
  title: "Emissive",
  hint: "BloomGlowLayer in place of GlowLayer: the same look, with steady lines and one size on every screen.",
  snippet: "emissive",
  rival: "glow",
  build(scene) {
    scene.clearColor.set(0.02, 0.02, 0.04, 1);
    new HemisphericLight("sky", new Vector3(0.2, 0.8, -0.7), scene).intensity = 0.9;
    const stone = glossy(scene, new Color3(0.008, 0.008, 0.014), 0.7, 1);
    box(stone, [0, -0.1, 0], [60, 0.2, 16]);
    addCabinet(scene);

    const pulsing = glowing(scene, AMBER, 1);
    const glass = Object.assign(glossy(scene, new Color3(0.02, 0.04, 0.06), 0, 0.4), { alpha: 0.7 });
    for (const side of [-1, 1]) {
      tube(glowing(scene, PINK, 2), arc(0, 0, 1.3), [4.6 * side, 2, 0]);
      tube(glowing(scene, CYAN, 2), arc(0, 0, 0.95), [4.6 * side, 2, 0]);
      ball(pulsing, [4.6 * side, 2, 0], 0.9);
      box(glass, [5.4 * side, 1, -0.8], [1.8, 2, 0.05]);
    }
    tube(glowing(scene, GREEN, 1.5), [
      [-6, 3.9, 0],
      [6, 3.9, 0],
    ]);

    everyFrame(scene, (seconds) => AMBER.scaleToRef(1.2 + 0.8 * Math.sin(1.5 * seconds), pulsing.emissiveColor));
    return orbitCamera(scene, [0, 1.8, 0], 12.5, 1.48);
  },
  createPipeline: (camera) => new BloomGlowLayer("glow", camera.getScene(), { camera }).pipeline,
};
