// What was out of sight while the colour mode changed comes back as the plain scene shows it.
import { LAMP_ONLY, lampStage } from "../support/app.js";
import { near } from "../support/expect.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const GREY = 102;

/** Each takes a mesh away, and returns the function that brings it back. */
const ABSENCES = {
  "in an asset container"(mesh, { scene }) {
    const container = new BABYLON.AssetContainer(scene);
    container.meshes.push(mesh);
    container.materials.push(mesh.material);
    container.removeAllFromScene();
    return () => container.addAllToScene();
  },
  "removed from the scene"(mesh, { scene }) {
    scene.removeMesh(mesh);
    return () => scene.addMesh(mesh);
  },
  "frozen and removed"(mesh, { scene }) {
    mesh.material.freeze();
    scene.removeMesh(mesh);
    return () => scene.addMesh(mesh);
  },
  "frozen and disabled"(mesh) {
    mesh.material.freeze();
    mesh.setEnabled(false);
    return () => mesh.setEnabled(true);
  },
  "frozen in view"(mesh) {
    mesh.material.freeze();
    return () => {};
  },
  "out of the camera's view"(mesh) {
    mesh.position.y += 1000;
    return () => (mesh.position.y -= 1000);
  },
  "whose frozen material was pooled"(mesh, stage) {
    const { material } = mesh;
    material.freeze();
    mesh.material = stage.standard(0);
    return () => (mesh.material = material);
  },
};

const cases = {};
for (const [kind, light] of [
  ["standard", GREY / 255],
  ["pbr", (GREY / 255) ** 2.2],
]) {
  cases[`${kind} meshes that were away, frozen or pooled over a change of colour mode are lit as before`] = async (
    lab,
  ) => {
    const stage = await lab.stage(64, 16);
    const meshes = Object.keys(ABSENCES).map((_, index) => stage.quad(stage[kind](light), 4 + 8 * index, 8, 6));
    let bloom;
    const changes = {
      'attaching in "hdr"': () => (bloom = stage.bloom({ ...LAMP_ONLY, colorMode: "hdr" })),
      disabling: () => (bloom.enabled = false),
      enabling: () => (bloom.enabled = true),
      'a change to "auto"': () => (bloom.colorMode = "auto"),
      'a change to "ldr"': () => (bloom.colorMode = "ldr"),
      'a change to "hdr"': () => (bloom.colorMode = "hdr"),
      "removing the camera": () => bloom.removeCamera(stage.camera),
      "adding the camera": () => bloom.addCamera(stage.camera),
      disposal: () => bloom.dispose(),
    };
    await stage.settle();

    for (const [change, apply] of Object.entries(changes)) {
      const returns = Object.values(ABSENCES).map((leave, index) => leave(meshes[index], stage));
      stage.draws();
      apply();
      await stage.settle();
      for (const bringBack of returns) bringBack();

      const picture = await stage.bytes();
      for (const [index, absence] of Object.keys(ABSENCES).entries())
        near(picture.at(4 + 8 * index, 8)[0], GREY, 0.02, `a mesh ${absence}, after ${change},`);
    }
  };
}

export default {
  ...cases,

  async "frozen active meshes keep their brightness over changes of colour mode"(lab) {
    const stage = await lab.stage(16, 16);
    stage.quad(stage.standard(GREY / 255));
    await stage.settle();
    await new Promise((resolve) => stage.scene.freezeActiveMeshes(false, resolve));
    const bloom = stage.bloom(LAMP_ONLY);

    for (const change of [{ colorMode: "hdr" }, { enabled: false }, { enabled: true }, null]) {
      if (change) bloom.configure(change);
      else bloom.dispose();
      near((await stage.bytes()).at(8, 8)[0], GREY, 0.02, `the mesh after ${JSON.stringify(change ?? "disposal")}`);
    }
  },

  async "a camera that was a rig when its bloom went is lit as before"(lab) {
    const stage = await lampStage(lab);
    const bloom = stage.bloom({ ...LAMP_ONLY, colorMode: "hdr" });
    await stage.settle();
    stage.camera.setCameraRigMode(BABYLON.Camera.RIG_MODE_STEREOSCOPIC_ANAGLYPH, { interaxialDistance: 0.01 });
    await stage.settle();

    bloom.dispose();
    stage.camera.setCameraRigMode(BABYLON.Camera.RIG_MODE_NONE, {});
    near((await stage.bytes()).at(8, 8)[0], GREY, 0.02, "the patch");
  },

  async "frozen meshes are still there for a camera that lost its bloom while another drew"(lab) {
    const stage = await lampStage(lab, {});
    const { scene, camera } = stage;
    const other = stage.addCamera("other");
    const bloom = stage.bloom(LAMP_ONLY, [camera, other]);
    await stage.settle();
    scene.activeCamera = other;
    await stage.settle();
    await new Promise((resolve) => scene.freezeActiveMeshes(false, resolve));

    bloom.removeCamera(camera);
    await stage.settle();
    scene.activeCamera = camera;
    near(stage.frame().at(8, 8)[0], GREY, 0.02, "the patch");
  },

  async "a mesh that shares another's program is there in the frame after disposal"(lab) {
    const stage = await lampStage(lab, {});
    const bloom = stage.bloom(LAMP_ONLY);
    for (const isEnabled of [false, true]) {
      stage.patch.setEnabled(isEnabled);
      await stage.settle();
    }

    bloom.dispose();
    near(stage.frame().at(8, 8)[0], GREY, 0.02, "the patch");
  },
};
