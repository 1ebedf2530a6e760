import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { VolumeBlender, type Profile } from "babylon-bloom";
import { say } from "../page.js";
import type { Demo } from "./demo.js";
import {
  AMBER,
  arc,
  ball,
  box,
  CYAN,
  everyFrame,
  fitToScreen,
  glossy,
  glowing,
  GREEN,
  lamp,
  night,
  PINK,
  tube,
  wetFloor,
} from "./kit.js";

const LENGTH = 12;
const ROOMS: { name: string; color: Color3; profile: Profile }[] = [
  {
    name: "Warm haze",
    color: AMBER,
    profile: {
      bloom: { intensity: 0.22, threshold: 0.5, tint: [1, 0.8, 0.6] },
      effects: { vignette: { intensity: 0.35 } },
    },
  },
  {
    name: "Cold streaks",
    color: CYAN,
    profile: { bloom: { intensity: 0.16, anamorphic: 1, fringe: 0.006 }, effects: { colorAdjust: { contrast: 1.08 } } },
  },
  {
    name: "Film noir",
    color: GREEN,
    profile: {
      bloom: { scatter: 0.6 },
      effects: { colorAdjust: { saturation: 0 }, vignette: { intensity: 0.45, smoothness: 0.5 } },
    },
  },
  {
    name: "Fever dream",
    color: PINK,
    profile: {
      bloom: { intensity: 0.25 },
      effects: { lensDistortion: { intensity: 0.9 }, chromaticAberration: { intensity: 1 } },
    },
  },
];
const middleOf = (index: number) => (index - 1.5) * LENGTH;

export const rooms: Demo = {
  id: "rooms",
  title: "Rooms",
  hint: "",
  snippet: "volumes",
  build(scene) {
    night(scene);
    new HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.05;
    const wall = glossy(scene, new Color3(0.12, 0.12, 0.14), 0.1, 0.4);
    const meshes = ROOMS.flatMap(({ color }, index) => {
      const z = middleOf(index);
      const light = glowing(scene, color, 10);
      lamp(scene, color, 22, [0, 3.6, z + 2]);
      return [
        tube(light, [[1.7, 0, 0], ...arc(0, 2, 1.7, 1.7, 0, 0.5), [-1.7, 0, 0]], [0, 0, z + 5.7]),
        box(wall, [0, 4.5, z + 6], [9, 1.2, 0.3]),
        box(wall, [0, 5.1, z], [9, 0.2, LENGTH]),
        ...[-1, 1].flatMap((side) => [
          box(wall, [4.5 * side, 2.5, z], [0.2, 5, LENGTH]),
          box(wall, [3.2 * side, 2, z + 6], [2.6, 4, 0.3]),
          ...[-1, 1.5, 4].map((offset) => ball(light, [3.7 * side, 2.6, z + offset], 0.3)),
        ]),
      ];
    });
    wetFloor(scene, meshes);
    const camera = new TargetCamera("camera", new Vector3(0, 1.7, 0), scene);
    fitToScreen(camera, 1);
    everyFrame(scene, (seconds) =>
      camera.position.set(0.4 * Math.sin(0.5 * seconds), 1.7, -3 - 18.5 * Math.cos(0.13 * seconds)),
    );
    return camera;
  },
  dress(bloom, camera) {
    const off = { enabled: true, intensity: 0 };
    bloom.applyProfile({
      effects: { vignette: off, lensDistortion: off, chromaticAberration: off, colorAdjust: { enabled: true } },
    });
    const blender = new VolumeBlender(bloom);
    ROOMS.forEach(({ name, profile }, index) => {
      const bounds = CreateBox(name, { width: 9, height: 5, depth: LENGTH - 5 }, bloom.scene);
      bounds.position.set(0, 2.5, middleOf(index));
      bounds.setEnabled(false);
      blender.add({ profile, bounds, blendDistance: 4 });
    });
    let current: unknown;
    everyFrame(bloom.scene, () => {
      const room = ROOMS[Math.round(camera.position.z / LENGTH + 1.5)];
      if (room !== current) say(`${room.name}. Each room is a volume with its own profile.`);
      current = room;
    });
  },
};
