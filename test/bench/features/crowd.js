import { lampMaterial } from "../contenders/babylon.js";

const GLOWING = 5;

export const glowingMeshes = (scene) => scene.meshes.slice(0, GLOWING);

/** Small spheres in a grid, of which some are emissive. */
export function addCrowd(scene, { width, height }, count = 1000, glowingCount = GLOWING) {
  const glowing = lampMaterial(scene, new BABYLON.Color3(1, 0.8, 0.6));
  const plain = new BABYLON.StandardMaterial("plain", scene);
  new BABYLON.HemisphericLight("sky", BABYLON.Vector3.Up(), scene).intensity = 0.5;

  const columns = Math.round(Math.sqrt(1.6 * count));
  const rows = Math.ceil(count / columns);
  const shape = { diameter: height / (1.2 * rows), segments: count > 1000 ? 2 : 8 };
  for (let index = 0; index < count; index++) {
    const sphere = BABYLON.MeshBuilder.CreateSphere(`sphere ${index}`, shape, scene);
    const cell = (index * 317) % count;
    sphere.position.x = (((cell % columns) + 0.5) / columns) * width;
    sphere.position.y = ((Math.floor(cell / columns) + 0.5) / rows) * height;
    sphere.material = index < glowingCount ? glowing : plain;
  }
}
