import { lampMaterial } from "../contenders/babylon.js";

const GLOWING = 5;

export const glowingMeshes = (scene) => scene.meshes.slice(0, GLOWING);

/** 1,000 small spheres, of which a few are emissive. */
export function addCrowd(scene, { width, height }) {
  const glowing = lampMaterial(scene, new BABYLON.Color3(1, 0.8, 0.6));
  const plain = new BABYLON.StandardMaterial("plain", scene);
  new BABYLON.HemisphericLight("sky", BABYLON.Vector3.Up(), scene).intensity = 0.5;

  for (let index = 0; index < 1000; index++) {
    const sphere = BABYLON.MeshBuilder.CreateSphere(`sphere ${index}`, { diameter: height / 30, segments: 8 }, scene);
    const cell = (index * 317) % 1000;
    sphere.position.set((((cell % 40) + 0.5) / 40) * width, ((Math.floor(cell / 40) + 0.5) / 25) * height, 0);
    sphere.material = index < GLOWING ? glowing : plain;
  }
}
