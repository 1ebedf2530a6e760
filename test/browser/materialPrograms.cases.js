// In "auto" a material has one program for every camera, target and wrapper, and nothing waits for it.
import { PAINT } from "../gallery/hanging.js";
import { OUT_OF_REACH } from "../gallery/kept.js";
import { litPbr, litStandard } from "../gallery/mixed.js";
import { resolves } from "../support/app.js";
import { above, equal, near, ok, otherPicture, samePicture } from "../support/expect.js";
import { ACES, setProcessing } from "../support/processings.js";
import { blockedNames, countByName } from "../support/programs.js";
import { ABOVE_WHITE, ProgramRow, watchedStage } from "../support/programStage.js";
import { renderOnce } from "../support/renderOnce.js";
import { drawUntilSettled } from "../support/settle.js";
import { addWrappedShadow } from "../support/shadowWrapper.js";

function expectAtMostOneEach(made, materials, what) {
  const extra = Object.entries(made).filter(([name, count]) => count > (materials[name] ?? 0));
  equal(extra, [], `the shaders with more than one new program per material after ${what}`);
}

/** Too dim to change the picture, though every lit material needs a new program for it. */
function addDimLight(scene) {
  new BABYLON.DirectionalLight("dim", new BABYLON.Vector3(0, 0, 1), scene).intensity = 0.001;
}

async function cutAwayAndBack(row) {
  const cutTo = (camera) => () => (row.scene.activeCamera = camera);
  await row.stepWithoutCompiling("a cut to a camera without bloom", cutTo(row.plainCamera));
  await row.stepWithoutCompiling("the cut back", cutTo(row.stage.camera));
  row.expectHalo("after the cut back");
}

async function toggleAndDispose(row, bloom) {
  await row.stepWithoutCompiling("disabling", () => (bloom.enabled = false));
  await row.stepWithoutCompiling("enabling", () => (bloom.enabled = true));
  row.expectHalo("after enabling");
  await row.stepWithoutCompiling("disposing", () => bloom.dispose());
}

function freezeScene(scene) {
  scene.freezeMaterials();
  scene.freezeActiveMeshes();
}

const runningScenes = {
  "a running scene": { cuts: true },
  "frozen materials under ACES": { processing: ACES, freeze: (scene) => scene.freezeMaterials(), cuts: true },
  // With its active meshes frozen, Babylon itself draws none of them after a cut.
  "a frozen scene": { freeze: freezeScene, cuts: false },
};

async function expectLatePipelineUnnoticed(lab, { processing, freeze, cuts }) {
  const row = await ProgramRow.of(lab, processing);
  const materials = await row.start();
  await row.stepWithoutCompiling("freezing", () => freeze?.(row.scene));

  const made = await row.step("making the pipeline", () => row.stage.bloom(ABOVE_WHITE));
  expectAtMostOneEach(made, materials, "making the pipeline");
  row.expectHalo("once the programs are ready");
  if (cuts) await cutAwayAndBack(row);
  await toggleAndDispose(row, row.stage.pipelines[0]);
}

async function litStage(lab) {
  const stage = await watchedStage(lab);
  new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0, 0.5, -1), stage.scene).intensity = 0.8;
  return stage;
}

export default {
  async "a pipeline made before the first frame adds no program, whatever follows"(lab) {
    const plain = await (await ProgramRow.of(lab)).start();
    equal([plain.pbr, plain.particles], [1, 1], "the PBR and particle programs that are seen without the pipeline");

    const row = await ProgramRow.of(lab);
    const bloom = row.stage.bloom(ABOVE_WHITE);
    await row.start();
    row.expectHalo("at the start");
    await cutAwayAndBack(row);
    await toggleAndDispose(row, bloom);
    equal(countByName(row.stage.programs), plain, "the programs of the materials");
  },

  ...Object.fromEntries(
    Object.entries(runningScenes).map(([name, entry]) => [
      `a pipeline made later over ${name} costs one program each at most, and no frame`,
      (lab) => expectLatePipelineUnnoticed(lab, entry),
    ]),
  ),

  async "a light that is added while bloom is off blocks nothing, and costs what it does without us"(lab) {
    const row = await ProgramRow.of(lab);
    const bloom = row.stage.bloom(ABOVE_WHITE);
    const materials = await row.start();

    await row.stepWithoutCompiling("disabling", () => (bloom.enabled = false));
    const made = await row.step("a new light", () => addDimLight(row.scene));
    await row.stepWithoutCompiling("enabling", () => (bloom.enabled = true));
    above(made.pbr, 0, "the PBR programs for the new light");
    expectAtMostOneEach(made, materials, "a new light");
    row.expectHalo("under the new light");
  },

  async "a cut and a dispose while the programs of a late pipeline compile lose no frame"(lab) {
    const row = await ProgramRow.of(lab);
    const { scene, stage } = row;
    const materials = await row.start();

    const made = await row.step("the hurried steps", () => {
      const bloom = stage.bloom(ABOVE_WHITE);
      scene.onAfterRenderObservable.addOnce(() => {
        scene.activeCamera = row.plainCamera;
        scene.onAfterDrawPhaseObservable.addOnce(() => bloom.dispose());
      });
    });
    expectAtMostOneEach(made, materials, "the hurried steps");
  },

  async "a mesh that forceCompilationAsync has prepared shows at once"(lab) {
    const stage = await litStage(lab);
    stage.bloom(OUT_OF_REACH);
    const materials = [litPbr(stage.scene, PAINT), litStandard(stage.scene, PAINT)];
    const meshes = materials.map((material, index) => stage.quad(material, 16 + 32 * index));
    for (const mesh of meshes) mesh.isVisible = false;
    await resolves(Promise.all(meshes.map((mesh) => mesh.material.forceCompilationAsync(mesh))), "the compilation");
    await stage.settle();

    for (const mesh of meshes) mesh.isVisible = true;
    const first = stage.frame();
    const settled = await stage.bytes();
    equal(countByName(stage.programs), { default: 1, pbr: 1 }, "the programs");
    for (const x of [16, 48]) above(first.at(x, 32)[0], 60, `the mesh at ${x} in its first frame`);
    samePicture(first, settled, 0, "the first frame");
  },

  async "one render of a new target shows the meshes as without us, and compiles nothing"(lab) {
    const stage = await litStage(lab);
    setProcessing(stage.scene, ACES);
    const meshes = [stage.quad(stage.pbr([3, 0.3, 0.1]), 16), stage.quad(litStandard(stage.scene, PAINT), 48)];
    const bloom = stage.bloom();
    await stage.settle();
    const before = stage.programs.length;

    const photo = await renderOnce(stage, meshes);
    for (const x of [16, 48]) above(photo.at(x, 32)[0], 60, `the mesh at ${x} in the target`);
    equal(countByName(stage.programs.slice(before)), {}, "the programs compiled for the target");

    bloom.dispose();
    await stage.settle();
    samePicture(photo, await renderOnce(stage, meshes), 1, "the target, against one without the pipeline,");
  },

  async "new colour curves show in every frame while the materials compile for them"(lab) {
    const stage = await watchedStage(lab);
    stage.quad(stage.standard(PAINT), 32, 32, 64);
    stage.bloom();
    await stage.settle();
    const configuration = stage.scene.imageProcessingConfiguration;
    configuration.colorCurves.globalSaturation = -100;
    configuration.colorCurvesEnabled = true;

    await drawUntilSettled(stage.scene, () => {
      const [red, green] = stage.frame().at(32, 32);
      near(red, green, 2, "the red of a grey surface");
    });
  },

  async "a caster with a shadowDepthWrapper keeps its shadow when the pipeline is disposed"(lab) {
    const plainStage = await watchedStage(lab);
    const { caster } = addWrappedShadow(plainStage, 32, 32, 48);
    const plain = await plainStage.bytes();
    const plainPrograms = countByName(plainStage.programs);
    caster.isVisible = false;
    otherPicture(plainStage.frame().crop(32, 0, 32, 64), plain.crop(32, 0, 32, 64), "the wall without the shadow");

    const stage = await watchedStage(lab);
    const bloom = stage.bloom(OUT_OF_REACH);
    addWrappedShadow(stage, 32, 32, 48);
    samePicture(await stage.bytes(), plain, 3, "the picture with the pipeline");
    ok(stage.passNames().includes("bloom composite"), "the pipeline to draw");

    bloom.dispose();
    await drawUntilSettled(stage.scene, () => samePicture(stage.frame(), plain, 1, "a frame after disposal"));
    equal(countByName(stage.programs), plainPrograms, "the programs");
    equal(blockedNames(stage.programs), [], "the programs that block");
  },
};
