// Runs in the page: loads Babylon with one name changed, and draws a scene as an app would.
// The lab's helpers cannot do this, since they use private members themselves.
import { compileInBackground } from "../support/standIns.js";
import { scenes } from "./scenes.js";

const SIZE = 64;
const QUIET_FRAMES = 5;
const GIVE_UP_MS = 30000;

function loadScript(src) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })),
  );
}

/** `name` is a pattern. With `inShaders` only the shaders change, for a word that is also the name of a public property. */
export async function loadBabylon(version, name = null, inShaders = false) {
  let count = 0;
  const rename = (text) => text.replace(new RegExp(`\\b${name}\\b`, "g"), (word) => (count++, `${word}Renamed`));

  const bundle = await (await fetch(`/vendor/babylon-${version}/babylon.js`)).text();
  await loadScript(URL.createObjectURL(new Blob([name && !inShaders ? rename(bundle) : bundle])));
  const { ShadersStore, IncludesShadersStore } = BABYLON.ShaderStore;
  for (const store of inShaders ? [ShadersStore, IncludesShadersStore] : []) {
    for (const key in store) store[key] = rename(store[key]);
  }
  if (name && count === 0) throw new Error(`Babylon has no ${name} to rename.`);
  await loadScript("/dist/babylon-bloom.min.js");
}

async function createEngine(backend) {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
  const engine = backend === "webgpu" ? new BABYLON.WebGPUEngine(canvas) : new BABYLON.Engine(canvas, false);
  await engine.initAsync?.();
  engine.setSize(SIZE, SIZE);
  compileInBackground(engine, 30);
  return engine;
}

/** A lamp of 8 times white in the middle of a black picture, and a render loop. */
class App {
  /** The red channel of the last frame. */
  picture = [];
  /** Whether the lamp has gone missing in a frame after it first showed. */
  flickered = false;
  pipeline = null;
  #error = null;
  #context = new OffscreenCanvas(SIZE, SIZE).getContext("2d", { willReadFrequently: true });

  constructor(engine) {
    this.engine = engine;
    this.scene = new BABYLON.Scene(engine);
    this.scene.clearColor.set(0, 0, 0, 1);
    this.camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -10), this.scene);
    this.lamp = BABYLON.MeshBuilder.CreatePlane("lamp", { size: 1 }, this.scene);
    this.lamp.material = new BABYLON.PBRMaterial("lamp", this.scene);
    this.lamp.material.emissiveColor.set(8, 8, 8);
  }

  bloom(options = {}, cameras = [this.camera]) {
    const settings = { intensity: 0.3, iterations: 3, referenceHeight: 0, ...options };
    return (this.pipeline = new BabylonBloom.BloomRenderingPipeline("bloom", this.scene, cameras, settings));
  }

  /** Runs the render loop until everything has been ready for some frames. */
  async settle() {
    const { engine, scene } = this;
    const start = performance.now();
    const reader = engine.onEndFrameObservable.add(() => this.#read());
    engine.runRenderLoop(() => this.#render());
    for (let quiet = 0; quiet < QUIET_FRAMES && !this.#error;) {
      await new Promise((resolve) => engine.onEndFrameObservable.addOnce(resolve));
      quiet = scene.isReady() && (this.pipeline?.isReady() ?? true) ? quiet + 1 : 0;
      if (performance.now() - start > GIVE_UP_MS) this.#error = new Error("The scene never became ready.");
    }
    engine.stopRenderLoop();
    reader.remove();
    if (this.#error) throw this.#error;
  }

  #render() {
    try {
      this.scene.render();
    } catch (error) {
      this.#error ??= error;
    }
  }

  #read() {
    const wasLit = this.lampValue > 0;
    this.#context.clearRect(0, 0, SIZE, SIZE);
    this.#context.drawImage(this.engine.getRenderingCanvas(), 0, 0);
    this.picture = [...this.#context.getImageData(0, 0, SIZE, SIZE).data.filter((_, index) => index % 4 === 0)];
    this.flickered ||= wasLit && this.lampValue === 0;
  }

  get lampValue() {
    return this.picture[(SIZE / 2) * SIZE + SIZE / 2];
  }

  /** Four pixels outside the lamp. */
  get haloValue() {
    return this.picture[(SIZE / 2) * SIZE + SIZE / 2 + 8];
  }
}

export async function draw(sceneName, backend) {
  const logs = [];
  BABYLON.Logger.Warn = BABYLON.Logger.Error = (message) => logs.push(String(message));
  const engine = await createEngine(backend);
  try {
    const app = new App(engine);
    await scenes[sceneName](app);
    await app.settle();
    const { picture, flickered, lampValue: lamp, haloValue: halo } = app;
    app.pipeline?.dispose();
    await app.settle();
    return { logs, picture, flickered, lamp, halo, lampAfterwards: app.lampValue, version: BABYLON.Engine.Version };
  } catch (error) {
    // Only the message leaves the page.
    throw new Error([error.stack ?? error, ...logs].join("\n").slice(0, 4000), { cause: error });
  } finally {
    engine.dispose();
  }
}
