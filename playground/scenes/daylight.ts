import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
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
  lamp,
  painted,
  seededRandom,
  tube,
} from "./kit.js";

const SUN = new Vector3(0.55, 0.5, 0.67);
/** The walk goes from the back of the room, through the door at z = 0, into the yard, and back. */
const WALK = { middle: -2, reach: 6.5, seconds: 26 };

const matte = (scene: Scene, hex: string) => glossy(scene, Color3.FromHexString(hex).toLinearSpace(), 0, 0.85);

/** A room that gets about a hundredth of the light outside. */
function buildRoom(scene: Scene): Mesh[] {
  const plaster = matte(scene, "#c9bba5");
  const wood = matte(scene, "#8a5f3c");
  const meshes = [
    box(matte(scene, "#94745a"), [0, -0.05, -5], [7, 0.1, 10]),
    box(plaster, [0, 3.3, -5], [7, 0.2, 10]),
    box(plaster, [0, 2.95, -0.15], [2, 0.7, 0.3]),
    box(wood, [-2.3, 0.8, -2.6], [1.3, 0.08, 2]),
    box(wood, [2.5, 0.45, -1.8], [0.9, 0.9, 0.9]),
    box(wood, [2.7, 0.3, -3], [0.6, 0.6, 0.6]),
    ball(glossy(scene, new Color3(0.05, 0.25, 0.5), 0, 0.25), [-2.1, 1.04, -3.2], 0.4),
    ball(glowing(scene, new Color3(1, 0.55, 0.2), 2), [-2.3, 1.05, -2.2], 0.2),
    tube(glowing(scene, CYAN, 0.7), arc(0, 0, 0.35), [2.2, 2, -0.35], 0.02),
    ...[-1.2, -3.2, -5.2].map((z) => box(wood, [0, 3.1, z], [7, 0.2, 0.2])),
    ...[-1, 1].flatMap((side) => [
      box(plaster, [3.5 * side, 1.6, -5], [0.2, 3.4, 10]),
      box(plaster, [2.25 * side, 1.6, -0.15], [2.5, 3.4, 0.3]),
      box(wood, [-2.3, 0.4, -2.6 + 0.8 * side], [1.1, 0.8, 0.08]),
    ]),
  ];

  const bounce = new HemisphericLight("bounce", new Vector3(0, 0.4, 1), scene);
  Object.assign(bounce, { intensity: 0.03, groundColor: new Color3(0.4, 0.33, 0.26) });
  const lights = [
    bounce,
    lamp(scene, Color3.Lerp(AMBER, Color3.White(), 0.2), 0.22, [-2.3, 1.4, -2.2]),
    lamp(scene, CYAN, 0.05, [2.2, 2, -0.9]),
    lamp(scene, new Color3(0.9, 0.95, 1), 0.7, [0, 1.6, 0.4]),
  ];
  for (const light of lights) light.includedOnlyMeshes = meshes;
  return meshes;
}

function buildYard(scene: Scene): Mesh[] {
  const stone = matte(scene, "#d8c8a8");
  const leaves = matte(scene, "#4f7a2e");
  const bark = matte(scene, "#5c4330");
  const random = seededRandom(3);
  const paints = ["#d8281c", "#f2b417", "#1c54d8"].map((hex) => Color3.FromHexString(hex).toLinearSpace());
  const meshes = [
    box(matte(scene, "#6f8a42"), [0, -0.07, 100], [400, 0.1, 200]),
    box(matte(scene, "#b9a888"), [0, -0.05, 15], [5, 0.1, 30]),
    ...paints.map((paint, index) =>
      ball(glossy(scene, paint, 0, 0.2), [1.5 * index - 1.5, 0.5, 10.5 + (index % 2)], 1),
    ),
    ...[-3, 3].flatMap((x) => [
      box(stone, [x, 3.35, 16], [0.7, 0.3, 13]),
      ...[10, 14, 18, 22].map((z) => box(stone, [x, 1.6, z], [0.5, 3.2, 0.5])),
    ]),
    ...[-13, -8, -2, 4, 9, 15].flatMap((x) => {
      const z = 38 - Math.abs(x) + 4 * random();
      return [box(bark, [x, 1.2, z], [0.4, 2.4, 0.4]), ball(leaves, [x, 3.6, z], 3.5 + random())];
    }),
  ];

  const skylight = new HemisphericLight("skylight", Vector3.Up(), scene);
  Object.assign(skylight, {
    intensity: 1.6,
    diffuse: new Color3(0.6, 0.75, 1),
    groundColor: new Color3(0.7, 0.6, 0.4),
  });
  skylight.includedOnlyMeshes = meshes;
  return meshes;
}

/** The clear colour would not be exposed, so the sky is a mesh. */
function buildSky(scene: Scene): void {
  const sky = Object.assign(glowing(scene, Color3.White(), 5), { backFaceCulling: false });
  sky.emissiveTexture = painted(scene, 4, 256, (context) => {
    const gradient = context.createLinearGradient(0, 256, 0, 128);
    gradient.addColorStop(0, "#1c4fb8");
    gradient.addColorStop(0.72, "#4488e4");
    gradient.addColorStop(1, "#c4def5");
    context.fillStyle = gradient;
    context.fillRect(0, 0, 4, 256);
  });
  ball(sky, [0, 0, 0], 380);
  ball(glowing(scene, new Color3(1, 0.9, 0.7), 4000), SUN.scale(170).asArray(), 5);
}

export const daylight: Demo = {
  id: "daylight",
  title: "Into daylight",
  hint: "Auto exposure and AgX. The yard has about a hundred times the light of the room.",
  snippet: "bloom",
  build(scene) {
    const meshes = [...buildRoom(scene), ...buildYard(scene)];
    buildSky(scene);

    const sun = new DirectionalLight("sun", SUN.negate(), scene);
    Object.assign(sun, {
      intensity: 22,
      diffuse: new Color3(1, 0.92, 0.78),
      position: SUN.scale(60).addInPlaceFromFloats(0, 0, 14),
    });
    Object.assign(sun, { shadowFrustumSize: 56, shadowMinZ: 10, shadowMaxZ: 110 });
    const shadows = Object.assign(new ShadowGenerator(2048, sun), { usePercentageCloserFiltering: true, bias: 0.001 });
    // Nothing moves but the camera.
    scene.executeWhenReady(() => (shadows.getShadowMap()!.refreshRate = 0));
    for (const mesh of meshes) {
      mesh.receiveShadows = true;
      shadows.addShadowCaster(mesh);
    }

    const camera = new TargetCamera("camera", new Vector3(0, 1.6, 0), scene);
    fitToScreen(camera, 1);
    everyFrame(scene, (seconds) => {
      camera.position.z = WALK.middle - WALK.reach * Math.cos((2 * Math.PI * seconds) / WALK.seconds);
    });
    return camera;
  },
  dress(bloom) {
    // An eye never adapts fully: the room stays dim, and the yard looks sunny.
    const autoExposure = { enabled: true, compensation: 0.7, maxStops: 3 };
    bloom.applyProfile({ bloom: { intensity: 0.04 }, effects: { autoExposure, agx: { enabled: true } } });
  },
};
