// Drivers compile in the background. Nothing of ours may stall, force or delay a compile of someone else's.
import { hasHalo, LAMP_ONLY, lampStage, resolves, runLoop } from "../support/app.js";
import { above, equal, near, ok, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { pause } from "../support/stage.js";
import { compileInBackground, wrap } from "../support/standIns.js";

const isOurs = ({ source }) => /SHADER_NAME \w+:bloom/.test(source);

/** A material with a shader of its own. */
function newMaterial(stage, serial) {
  return stage.raw([0, 0.5, 0], { displace: `0.00${serial + 1}` });
}

export default {
  async "scene.whenReadyAsync resolves for a pipeline made while the BRDF texture is decoded"(lab) {
    const stage = await lab.stage();
    compileInBackground(stage.engine, 100);
    const decoding = new Promise((resolve) =>
      wrap(stage.engine, "createEffect", (create, shader, ...args) => {
        if (JSON.stringify(shader).includes("rgbdDecode")) resolve();
        return create(shader, ...args);
      }),
    );
    stage.quad(stage.pbr(8), 44, 44);
    await resolves(decoding, "the start of Babylon's decoding");
    await pause();

    stage.bloom(LAMP_ONLY);
    await resolves(stage.scene.whenReadyAsync(), "scene.whenReadyAsync()");
    ok(hasHalo(stage.frame()), "a halo in the first frame");
  },

  async "a material that is compiling is neither stalled nor forced by anything that we do"(lab) {
    const stage = await lampStage(lab);
    await stage.settle();
    const programs = compileInBackground(stage.engine, 150);
    let bloom;
    const actions = {
      "making the pipeline": () => (bloom = stage.bloom(LAMP_ONLY)),
      selecting: () => bloom.selection.add(stage.lamp),
      "a new filter": () => (bloom.filter = "kawase"),
      "a new effect": () => bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0.01 })),
      "a colour mode": () => (bloom.colorMode = "ldr"),
      disposing: () => bloom.dispose(),
    };

    for (const [serial, [name, action]] of Object.entries(actions).entries()) {
      const mesh = stage.quad(newMaterial(stage, serial), 8, 40);
      stage.frame();
      action();
      stage.frame();
      near((await stage.bytes()).at(8, 40)[1], 128, 0.5, `the new mesh after ${name}`);
      ok(mesh.isReady(true), `the new mesh to be ready after ${name}`);
      equal(programs.filter((program) => program.forced && !isOurs(program)).length, 0, `compiles forced by ${name}`);
      mesh.dispose();
    }
    ok(lab.isWebGPU || programs.some(isOurs), "our own programs to be among those watched");
  },

  async "our programs start together when the pipeline is made, and the scene waits for them"(lab) {
    const stage = await lampStage(lab);
    await stage.settle();
    const programs = compileInBackground(stage.engine, 200);
    const made = stage.watchCreations();
    stage.bloom(LAMP_ONLY);
    await pause();
    const startedAtOnce = programs.filter(isOurs).length;
    above(made.shaders, 2, "the shaders started before any frame or question");

    await resolves(stage.scene.whenReadyAsync(), "scene.whenReadyAsync()");
    const first = stage.frame();
    ok(hasHalo(first), "a halo in the first frame");
    samePicture(first, await stage.bytes(), 0, "the first frame");
    equal(programs.filter(isOurs).length, startedAtOnce, "our programs in all");
    // Babylon 8.0 has no hook for it.
    if (stage.scene.addIsReadyCheck) equal(programs.filter(({ forced }) => forced).length, 0, "the programs forced");
  },

  async "in a plain loop, no frame is wrongly lit between making the pipeline and its halo"(lab) {
    const stage = await lampStage(lab);
    const plain = await stage.bytes();
    compileInBackground(stage.engine, 100);
    stage.bloom({ ...LAMP_ONLY, colorMode: "hdr" });

    let picture = stage.frame();
    for (let frame = 0; frame < 500; frame++, picture = stage.frame()) {
      samePicture(picture.crop(0, 0, 20, 20), plain.crop(0, 0, 20, 20), 2, `the patch in frame ${frame}`);
      if (hasHalo(picture)) break;
      await pause(10);
    }
    ok(hasHalo(await runLoop(stage, (frames) => frames === 2)), "a halo in the end");
  },

  async "isReady changes no list, target or picture, wherever it is asked"(lab) {
    const stage = await lampStage(lab);
    const bloom = stage.bloom(LAMP_ONLY);
    const state = () => [stage.passNames(), stage.targets.map(({ texture }) => texture.uniqueId)];
    const changes = [{ iterations: 4 }, { filter: "gaussian" }, { enabled: false }, { enabled: true, adaptive: true }];

    for (const change of changes) {
      await stage.settle();
      const before = state();
      bloom.configure(change);
      bloom.isReady();
      await resolves(bloom.whenReadyAsync(), "whenReadyAsync()");
      stage.scene.isReady();
      equal(state(), before, `the passes and targets after asking about ${JSON.stringify(change)}`);

      const unasked = await stage.bytes();
      const observer = stage.scene.onAfterDrawPhaseObservable.add(() => bloom.isReady());
      samePicture(stage.frame(), unasked, 0, "a frame that asks");
      observer.remove();
    }
  },

  async "a screenshot has the halo, though its camera has never drawn"(lab) {
    const stage = await lampStage(lab);
    const camera = stage.addCamera("photo");
    stage.bloom(LAMP_ONLY, [camera]);
    await stage.settle();

    let shot;
    const keep = (width, height, bytes) => (shot = new Image(width, height, Float32Array.from(bytes)));
    const defaults = Array(10).fill(undefined);
    BABYLON.CreateScreenshotUsingRenderTarget(stage.engine, camera, 64, ...defaults, keep);
    await runLoop(stage, () => shot);
    ok(hasHalo(shot), "a halo");
  },

  async "a cut between a camera with bloom and one without loses no mesh"(lab) {
    for (const blooming of ["first", "second"]) {
      const stage = await lampStage(lab);
      if (blooming === "first") stage.bloom(LAMP_ONLY);
      await stage.settle();

      const second = stage.addCamera("second");
      if (blooming === "second") stage.bloom(LAMP_ONLY, [second]);
      stage.scene.activeCamera = second;
      near(stage.frame().at(8, 8)[0], 102, 0.02, `the patch, with bloom on the ${blooming} camera,`);
    }
  },

  async "a particle system that was ready before the bloom came shows in its first frame"(lab) {
    const stage = await lampStage(lab);
    const system = Object.assign(new BABYLON.ParticleSystem("burst", 1, stage.scene), {
      particleTexture: BABYLON.RawTexture.CreateRGBATexture(Uint8Array.of(128, 128, 128, 255), 1, 1, stage.scene),
      emitter: new BABYLON.Vector3(30, 8, 0),
      blendMode: BABYLON.ParticleSystem.BLENDMODE_STANDARD,
      manualEmitCount: 1,
      minSize: 8,
      maxSize: 8,
    });
    await resolves(stage.scene.whenReadyAsync(), "the scene");
    stage.bloom(LAMP_ONLY);
    await stage.settle();

    system.start();
    near(stage.frame().at(30, 8)[0], 128, 0.05, "the particle");
  },

  async "a mesh that is clipped around its draw stays clipped in every frame"(lab) {
    const stage = await lampStage(lab);
    const { scene, patch } = stage;
    patch.onBeforeRenderObservable.add(() => (scene.clipPlane = new BABYLON.Plane(1, 0, 0, 0)));
    patch.onAfterRenderObservable.add(() => (scene.clipPlane = null));
    await stage.settle();

    stage.bloom(LAMP_ONLY);
    let picture;
    do {
      await pause(5);
      picture = stage.frame();
      near(picture.at(8, 8)[0], 51, 0.04, "the background where the patch is cut away");
    } while (!hasHalo(picture));
  },
};
