import "@babylonjs/core/Culling/ray.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreatePolyhedron } from "@babylonjs/core/Meshes/Builders/polyhedronBuilder.js";
import type { Demo } from "./demo.js";
import {
  AMBER,
  box,
  CYAN,
  everyFrame,
  glossy,
  GREEN,
  lamp,
  night,
  orbitCamera,
  PINK,
  place,
  VIOLET,
  wetFloor,
} from "./kit.js";

const OWN_COLOR = { intensity: 8 };
const ALARM = { source: "flat", color: new Color3(1, 0.02, 0.01), intensity: 5 } as const;

export const clickToGlow: Demo = {
  id: "selection",
  title: "Click to glow",
  hint: "Click anything for a flat red glow. Bars hide the light and glass dims it.",
  snippet: "selection",
  build(scene) {
    night(scene);
    new HemisphericLight("sky", new Vector3(-0.4, 1, -0.6), scene).intensity = 1.1;
    lamp(scene, Color3.White(), 40, [3, 6, -5]);
    const stone = glossy(scene, new Color3(0.03, 0.03, 0.045), 0, 0.6);
    const crystals = [CYAN, GREEN, AMBER, PINK, VIOLET].map((color, index) => {
      const material = Object.assign(glossy(scene, color.scale(0.8), 0.1, 0.35), { emissiveColor: color.scale(0.1) });
      return place(
        CreatePolyhedron("crystal", { type: 1 + (index % 3), size: index % 3 ? 0.7 : 0.6 }, scene),
        material,
        [2.3 * (index - 2), 2, 0],
      );
    });
    const plinths = crystals.map(({ position }) => box(stone, [position.x, 0.4, 0], [1.1, 0.8, 1.1]));
    const bars = [-0.6, 0, 0.6].map((x) => box(stone, [x, 1.7, -1.6], [0.28, 3.4, 0.2]));
    const glass = box(
      Object.assign(glossy(scene, new Color3(0.02, 0.04, 0.06), 0, 0.1), { alpha: 0.6 }),
      [4.4, 1.05, -1.6],
      [2.2, 2.1, 0.05],
    );
    glass.isPickable = false;
    wetFloor(scene, [...crystals, ...plinths, ...bars]);
    everyFrame(scene, (seconds) => {
      crystals.forEach((crystal, index) => crystal.rotation.set(0.3 * seconds + index, 0.5 * seconds, 0));
      bars.forEach((bar, index) => (bar.position.x = 0.6 * (index - 1) - 3.5 * Math.sin(0.3 * seconds)));
    });
    return orbitCamera(scene, [0, 1.4, 0], 12.5, 1.45);
  },
  dress(bloom) {
    const { scene, selection } = bloom;
    bloom.selectionOnly = true;
    const crystals = scene.meshes.filter(({ name }) => name === "crystal");
    for (const index of [0, 4]) selection.add(crystals[index], OWN_COLOR);
    selection.add(crystals[2], ALARM);
    scene.onPointerPick = (_event, { pickedMesh }) => {
      if (pickedMesh && !selection.remove(pickedMesh)) selection.add(pickedMesh, ALARM);
    };
  },
};
