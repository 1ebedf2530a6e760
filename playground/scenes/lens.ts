import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BloomPresets } from "babylon-bloom";
import type { Demo } from "./demo.js";
import {
  AMBER,
  ball,
  box,
  everyFrame,
  glossy,
  glowing,
  lamp,
  night,
  orbitCamera,
  painted,
  seededRandom,
  softSpot,
  wetFloor,
} from "./kit.js";

const ICE = new Color3(0.55, 0.75, 1);

/** Out-of-focus specks and smudges on black. */
function createDirt(scene: Scene) {
  const random = seededRandom(3);
  return painted(scene, 1024, 512, (context) => {
    context.fillRect(0, 0, 1024, 512);
    context.globalCompositeOperation = "lighter";
    for (let index = 0; index < 320; index++) {
      const size = random() ** 4;
      softSpot(
        context,
        1024 * random(),
        512 * random(),
        3 + 34 * size,
        `hsl(${190 + 60 * random()} 50% 70% / ${(0.4 - 0.3 * size) * random()})`,
        0.75,
      );
    }
  });
}

export const lens: Demo = {
  id: "lens",
  title: "Cinematic lens",
  hint: "Conserving bloom with rays, flares, anamorphic stretch, dirt and fringe. See the Lens settings.",
  snippet: "lens",
  build(scene) {
    night(scene);
    // Lets the small headlights pass 30, so that they give fine rays.
    scene.imageProcessingConfiguration.skipFinalColorClamp = true;
    const steel = glossy(scene, new Color3(0.16, 0.18, 0.22), 0.5, 0.35);
    const [beacon, headlight] = [glowing(scene, AMBER, 30), glowing(scene, ICE, 160)];
    const hangar = Array.from({ length: 8 }, (_, index) => 4 * index - 4).flatMap((z) => [
      box(steel, [0, 6, z], [12.6, 0.5, 0.6]),
      ...[-1, 1].flatMap((side) => [
        box(steel, [6 * side, 3, z], [0.6, 6, 0.6]),
        ball(beacon, [5.55 * side, 0.5, z - 0.4], 0.1),
      ]),
    ]);
    const hull = ball(steel, [0, 0, 6], 2);
    hull.scaling.set(2.2, 0.42, 2.4);
    const craft = [
      hull,
      ball(steel, [0, 0, 6.4], 1.5),
      ...[-1, 1].map((side) => ball(headlight, [1.25 * side, 0, 3.95], 0.2)),
    ];
    const beam = lamp(scene, ICE, 50, [0, 0, 2.4]);
    lamp(scene, ICE, 60, [-2, 5.2, 2]);
    lamp(scene, AMBER, 160, [0, 4, 15]);
    wetFloor(scene, [...hangar, ...craft]);
    everyFrame(scene, (seconds) => {
      for (const part of [...craft, beam])
        part.position.y = 2.5 + 0.3 * Math.sin(0.8 * seconds) + (part === craft[1] ? 0.25 : 0);
    });
    return orbitCamera(scene, [0, 2.2, 2], 11, 1.6, -1.42);
  },
  dress(bloom) {
    bloom.configure({
      ...BloomPresets.filmic,
      intensity: 0.25,
      anamorphic: 0.6,
      fringe: 0.0015,
      dirtTexture: createDirt(bloom.scene),
      dirtIntensity: 6,
    });
    bloom.applyProfile({
      effects: {
        star: { enabled: true, intensity: 0.2, points: 6, rotation: 15, length: 0.28 },
        lensFlare: { enabled: true, ghosts: 6, ghostSpacing: 1, ghostIntensity: 0.04, haloIntensity: 0.008 },
        vignette: { enabled: true, smoothness: 0.4 },
        chromaticAberration: { enabled: true, intensity: 0.15 },
      },
    });
  },
};
