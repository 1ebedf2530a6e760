// Runs in the page: a shadow that is drawn with the caster's own material.

/** One bone doubles the mesh's size, so a shadow that is drawn without the skeleton shrinks. */
function addSkin(mesh) {
  const skeleton = new BABYLON.Skeleton("skeleton", "skeleton", mesh.getScene());
  new BABYLON.Bone("bone", skeleton, null, BABYLON.Matrix.Identity()).setScale(new BABYLON.Vector3(2, 2, 1));
  const perVertex = (values) => Array(mesh.getTotalVertices()).fill(values).flat();
  mesh.setVerticesData("matricesIndices", perVertex([0, 0, 0, 0]));
  mesh.setVerticesData("matricesWeights", perVertex([1, 0, 0, 0]));
  mesh.skeleton = skeleton;
}

function matte(scene, color) {
  const material = new BABYLON.StandardMaterial("matte", scene);
  material.diffuseColor.set(...color);
  material.specularColor.setAll(0);
  return material;
}

/** A square wall around (x, y). A lit, skinned caster is before its left half, and the shadow is on its right half. */
export function addWrappedShadow(stage, x, y, size) {
  const { scene } = stage;
  const wall = stage.quad(matte(scene, [0.6, 0.6, 0.6]), x, y, size, size, 2);
  const caster = stage.quad(matte(scene, [0.7, 0.3, 0.2]), x - size / 4, y, size / 6, size / 6, 2 - size / 2);
  wall.receiveShadows = true;
  addSkin(caster);
  const wrapper = new BABYLON.ShadowDepthWrapper(caster.material, scene);
  caster.material.shadowDepthWrapper = wrapper;

  const light = new BABYLON.DirectionalLight("sun", new BABYLON.Vector3(1, 0, 1), scene);
  light.position.set(x - size, y, -size);
  Object.assign(light, { shadowFrustumSize: size, shadowMinZ: 1, shadowMaxZ: 3 * size });
  light.includedOnlyMeshes = [wall, caster];
  new BABYLON.ShadowGenerator(32, light).addShadowCaster(caster);

  const dispose = () => {
    for (const part of [light, wrapper, caster.skeleton]) part.dispose();
    for (const mesh of [wall, caster]) mesh.dispose(false, true);
  };
  return { caster, dispose };
}
