import { resolves, runLoop } from "../support/app.js";
import { greyEnvironment, lampAndGlassGltf } from "../support/assetFiles.js";
import { above, below, samePicture } from "../support/expect.js";

export const scripts = ["loaders"];

export default {
  async "a glTF model with a lamp and glass, an environment and the one line give a halo"(lab) {
    const stage = await lab.stage(192, 96);
    const { scene, camera } = stage;
    // 32 pixels to the unit, so the lamp covers x from 16 to 48 and the glass from 144 to 176.
    Object.assign(camera, { orthoLeft: -3, orthoRight: 3, orthoBottom: -1.5, orthoTop: 1.5 });
    camera.position.z = 10;
    camera.setTarget(BABYLON.Vector3.Zero());
    const environment = URL.createObjectURL(await greyEnvironment());

    await BABYLON.AppendSceneAsync(lampAndGlassGltf(), scene);
    scene.environmentTexture = BABYLON.CubeTexture.CreateFromPrefilteredData(environment, scene, ".env");
    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene);
    await resolves(scene.whenReadyAsync(), "scene.whenReadyAsync()");
    const lit = await runLoop(stage, (frames) => frames === 3);
    // The scene does not wait for the programs of the glass's own render target.
    const settled = await stage.bytes();

    bloom.dispose();
    const plain = await stage.bytes();
    const [wallRed, wallGreen] = plain.at(160, 48);
    above(wallRed, wallGreen + 40, "the red wall behind the glass, lit by the environment,");
    below(plain.at(52, 48)[1], 0, "the plain picture beside the lamp");

    const [haloRed, haloGreen] = lit.at(52, 48);
    above(haloGreen, 60, "the halo");
    above(haloGreen, 2 * haloRed, "its green");
    above(haloGreen, lit.at(76, 48)[1] + 10, "the halo near the lamp against farther out");
    const red = (picture) => picture.crop(150, 38, 20, 20).map(([value]) => value);
    samePicture(red(settled), red(plain), 3, "the wall behind the glass");
  },
};
