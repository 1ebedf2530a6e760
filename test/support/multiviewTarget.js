// Runs in the page: what a multiview session draws into.
import { readTarget } from "./engines.js";
import { Image } from "./image.js";

/** A target of two layers, and a way to read them. A driver without OVR_multiview2 gets a plain target of one. */
export function createMultiviewTarget(scene, size) {
  const engine = scene.getEngine();
  if (!engine.getCaps().multiview) {
    const target = new BABYLON.RenderTargetTexture("one view", size, scene);
    return { target, read: async () => [await readTarget(target)] };
  }

  // The only way to the class of such a target.
  const maker = new BABYLON.Camera("maker", BABYLON.Vector3.Zero(), scene);
  maker._resizeOrCreateMultiviewTexture(size, size);
  const target = maker._multiviewTexture;
  const colors = target.renderTarget._colorTextureArray;
  return { target, read: () => [0, 1].map((layer) => readLayer(engine._gl, colors, layer, size)) };
}

function readLayer(gl, texture, layer, size) {
  const bytes = new Uint8Array(4 * size * size);
  const before = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, layer);
  gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, before);
  return new Image(size, size, Float32Array.from(bytes));
}
