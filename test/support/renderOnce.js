// Runs in the page.
import { readTarget } from "./engines.js";

/** Draws the meshes over black with one `render()` of a new target, as for a thumbnail. Returns it in 0 to 255. */
export async function renderOnce({ scene, width, height }, meshes) {
  const target = new BABYLON.RenderTargetTexture("photo", { width, height }, scene);
  target.clearColor = new BABYLON.Color4(0, 0, 0, 1);
  target.renderList = meshes;
  target.render();
  const picture = await readTarget(target);
  target.dispose();
  return picture;
}
