import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateTorusKnot } from "@babylonjs/core/Meshes/Builders/torusKnotBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { ReflectionProbe } from "@babylonjs/core/Probes/reflectionProbe.js";
import type { Scene } from "@babylonjs/core/scene.js";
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
  lamp,
  night,
  orbitCamera,
  painted,
  PINK,
  place,
  seededRandom,
  tube,
  VIOLET,
  wetFloor,
  type Point,
} from "./kit.js";

/** "bloom" as bent tubes. */
function sign(scene: Scene): Mesh[] {
  const stem = (x: number, top: number): Point[] => [
    [x, top, 0],
    [x, -0.62, 0],
  ];
  const hump = (x: number): Point[] => [...arc(x, 0.2, 0.42, 0.42, 0.5, 0), [x + 0.42, -0.62, 0]];
  const strokes = [
    stem(-3.75, 1.5),
    arc(-3.13, 0, 0.62),
    stem(-2.0, 1.5),
    arc(-0.88, 0, 0.62),
    arc(0.8, 0, 0.62),
    stem(1.95, 0.62),
    hump(2.37),
    hump(3.21),
  ];
  const material = glowing(scene, PINK, 13);
  return strokes.map((points) => tube(material, points, [0, 3.7, 4], 0.055));
}

function street(scene: Scene): Mesh[] {
  const random = seededRandom(11);
  const wall = glossy(scene, new Color3(0.05, 0.05, 0.07), 0.2, 0.45);
  const tower = Object.assign(glossy(scene, new Color3(0.02, 0.02, 0.035), 0, 0.7), {
    emissiveColor: Color3.White(),
    emissiveIntensity: 1.6,
  });
  tower.emissiveTexture = painted(scene, 256, 512, (context) => {
    for (let cell = 0; cell < 12 * 40; cell++) {
      context.fillStyle = random() < 0.7 ? "#000" : `hsl(${random() < 0.7 ? 32 : 205} 85% ${12 + 55 * random() ** 2}%)`;
      context.fillRect(6 + 21 * (cell % 12), 4 + 12.7 * Math.floor(cell / 12), 11, 6);
    }
  });
  const towers = Array.from({ length: 13 }, (_, index) => {
    const height = 13 + 13 * random();
    return box(tower, [(index - 6) * 6.2, height / 2, 24 + 10 * random()], [5, height, 5]);
  });
  const [cyan, amber, violet, green] = [CYAN, AMBER, VIOLET, GREEN].map((color) =>
    glowing(scene, color, color === VIOLET ? 16 : 9),
  );
  const chevron = (y: number) =>
    tube(
      amber,
      [
        [-0.55, y + 0.35, 0],
        [0, y, 0],
        [0.55, y + 0.35, 0],
      ],
      [7.2, 0, 2.3],
    );
  return [
    ...towers,
    box(wall, [0, 3, 4.8], [11, 6, 0.8]),
    box(wall, [-7.2, 2.6, 3], [2.2, 5.2, 1]),
    box(wall, [7.2, 2.6, 3], [2.2, 5.2, 1]),
    tube(
      cyan,
      [
        [-4.9, 2.5, 0],
        [4.9, 2.5, 0],
      ],
      [0, 0, 4.2],
      0.03,
    ),
    ...[-5.2, 5.2].map((x) =>
      tube(
        violet,
        [
          [x, 0.3, 0],
          [x, 5.7, 0],
        ],
        [0, 0, 4.2],
      ),
    ),
    ...[1.6, 2.4, 3.2, 4].map(chevron),
    tube(cyan, arc(0, 3.9, 0.65), [-7.2, 0, 2.3]),
    tube(
      green,
      [
        [-0.65, 1.4, 0],
        [0, 2.6, 0],
        [0.65, 1.4, 0],
        [-0.65, 1.4, 0],
      ],
      [-7.2, 0, 2.3],
      0.03,
    ),
  ];
}

export const neon: Demo = {
  id: "neon",
  title: "Neon",
  hint: "Default settings on both sides. Drag the handle to compare, or drop a profile here.",
  snippet: "bloom",
  build(scene) {
    night(scene);
    Object.assign(new HemisphericLight("sky", Vector3.Up(), scene), {
      intensity: 0.25,
      diffuse: new Color3(0.3, 0.35, 0.9),
      specular: Color3.Black(),
    });
    lamp(scene, PINK, 45, [0, 3.8, 2.2]);
    const surroundings = [...street(scene), ...sign(scene)];

    const probe = new ReflectionProbe("street", 256, scene, true, true, true);
    probe.position.set(0, 1.2, -0.5);
    probe.renderList!.push(...surroundings);
    probe.refreshRate = 0;
    const [chrome, gold, lacquer] = [
      glossy(scene, new Color3(0.9, 0.9, 0.95), 1, 0.1),
      glossy(scene, new Color3(1, 0.7, 0.3), 1, 0.2),
      glossy(scene, new Color3(0.1, 0.1, 0.16), 0.6, 0.22),
    ].map((material) => Object.assign(material, { reflectionTexture: probe.cubeTexture }));
    const knot = place(
      CreateTorusKnot("knot", { radius: 0.62, tube: 0.2, radialSegments: 128, tubularSegments: 24 }, scene),
      chrome,
      [0, 1.2, -0.5],
    );
    const ornaments = [knot, ball(gold, [3, 0.75, -0.6], 1.5), ball(lacquer, [-3, 0.75, -0.6], 1.5)];

    const fireflies = [CYAN, AMBER, GREEN].map((color) => ({
      light: lamp(scene, color, 9, [0, 0, 0]),
      bulb: ball(glowing(scene, color, 28), [0, 0, 0], 0.2),
    }));
    wetFloor(scene, [...surroundings, ...ornaments, ...fireflies.map(({ bulb }) => bulb)]);
    everyFrame(scene, (seconds) => {
      knot.rotation.y = 0.3 * seconds;
      fireflies.forEach(({ light, bulb }, index) => {
        const angle = 0.45 * seconds + 2.1 * index + 0.6;
        light.position.copyFrom(
          bulb.position.set(4.6 * Math.cos(angle), 1.2 + 0.5 * Math.sin(2.3 * angle), -0.6 + 2.2 * Math.sin(angle)),
        );
      });
    });
    return orbitCamera(scene, [0, 2, 0], 12.5, 1.56, -1.7);
  },
};
