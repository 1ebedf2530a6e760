// Our pipeline in a colour mode of its own, lit by a PBR material as an app's would be.
import { createFloatTarget, createFloatTexture, readTarget } from "../../support/engines.js";
import { Image } from "../../support/image.js";
import { onBabylon, ours } from "./babylon.js";

/**
 * The output stops at white, so the halo is drawn at this share of its strength and scaled back. Dimmer would bring it
 * too near black, where the pipeline's gamma curve is approximate.
 */
const DIMMING = 0.4;

function addScreen(scene) {
  const screen = BABYLON.MeshBuilder.CreatePlane("screen", { size: 1 }, scene);
  screen.material = Object.assign(new BABYLON.PBRMaterial("screen", scene), {
    unlit: true,
    albedoColor: BABYLON.Color3.Black(),
    emissiveColor: BABYLON.Color3.White(),
  });
}

function showOnScreen(screen, { width, height, data }, left, bottom) {
  const { material } = screen;
  const texture = createFloatTexture(screen.getScene(), { width, height, data });
  texture.gammaSpace = false;

  material.emissiveTexture?.dispose();
  material.emissiveTexture = texture;
  screen.position.set(left + width / 2, bottom + height / 2, 0);
  screen.scaling.set(width, height, 1);
}

/** Adds `show(image, left, bottom)`, which draws a frame in which a mesh gives off the image's linear light. */
export function throughMaterials(settings, extend) {
  return async (setup) => {
    const contender = await onBabylon(ours(settings, extend), addScreen)(setup);
    const screen = contender.scene.getMeshByName("screen");
    const show = async (image, left, bottom) => {
      const isFirst = !screen.material.emissiveTexture;
      showOnScreen(screen, image, left, bottom);
      // A first frame makes the material compile for its texture and its target.
      if (isFirst) contender.draw();
      await contender.settle();
      contender.draw();
    };
    return { ...contender, screen, show };
  };
}

/** Adds a `haloOf` that reads the pipeline's halo view from a float target, and undoes its gamma curve. */
export function haloThroughMaterials(settings) {
  const viewHalo = (bloom) => bloom.configure({ debugView: "halo", intensity: DIMMING * bloom.intensity });
  return async (setup) => {
    const contender = await throughMaterials(settings, viewHalo)(setup);
    const target = createFloatTarget(contender.scene, setup.width, setup.height);
    contender.scene.activeCamera.outputRenderTarget = target;

    const haloOf = async (image, left, bottom) => {
      await contender.show(image, left, bottom);
      const { width, height, data } = await readTarget(target);
      for (let index = 0; index < data.length; index++) {
        if (index % 4 !== 3 && data[index] !== 0) data[index] = data[index] ** 2.2 / DIMMING;
      }
      return new Image(width, height, data);
    };
    return { ...contender, haloOf };
  };
}
