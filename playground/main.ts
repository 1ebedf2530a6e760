import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { Scene } from "@babylonjs/core/scene.js";
import * as library from "babylon-bloom";
import { createControls } from "./controls.js";
import { keepLookInAddress, openDroppedProfiles } from "./looks.js";
import { addressWith, element, query, reportingErrors, say } from "./page.js";
import { demos } from "./scenes/index.js";
import { copySnippet } from "./snippet.js";
import { createWipe } from "./wipe.js";

async function createEngine(canvas: HTMLCanvasElement): Promise<AbstractEngine> {
  // Beyond this, phones spend their time on pixels that nobody can see.
  const options = { antialias: true, stencil: true, limitDeviceRatio: 2, adaptToDeviceRatio: true };
  if (query.get("backend") === "webgpu") {
    const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
    await import("@babylonjs/core/Engines/WebGPU/Extensions/index.js");
    if (await WebGPUEngine.IsSupportedAsync) {
      const engine = new WebGPUEngine(canvas, { ...options, enableAllFeatures: true });
      await engine.initAsync();
      return engine;
    }
  }
  return new Engine(canvas, true, options);
}

function addEffects({ stack }: library.BloomRenderingPipeline): void {
  const {
    LensDistortionEffect,
    ChromaticAberrationEffect,
    VignetteEffect,
    ColorAdjustEffect,
    GaussianBlurEffect,
    EdgeDetectionEffect,
  } = library;
  for (const Effect of [
    LensDistortionEffect,
    ChromaticAberrationEffect,
    VignetteEffect,
    ColorAdjustEffect,
    GaussianBlurEffect,
    EdgeDetectionEffect,
  ]) {
    stack.add(new Effect({ enabled: false }));
  }
}

async function start(): Promise<void> {
  const demo = demos.find(({ id }) => id === query.get("scene")) ?? demos[0];
  for (const { id, title } of demos) {
    const link = Object.assign(document.createElement("a"), { href: addressWith("scene", id), textContent: title });
    if (id === demo.id) link.setAttribute("aria-current", "page");
    element("scenes").append(link);
  }

  const engine = await createEngine(element("canvas"));
  const scene = new Scene(engine);
  const camera = demo.build(scene);
  const bloom = new library.BloomRenderingPipeline("bloom", scene, [camera]);
  addEffects(bloom);
  demo.dress?.(bloom, camera);
  const missesWebGPU = query.get("backend") === "webgpu" && !engine.isWebGPU;
  say(missesWebGPU ? "This browser has no WebGPU, so this is WebGL2." : demo.hint, missesWebGPU);

  const lookChanged = keepLookInAddress(bloom);
  const controls = createControls(bloom, demo.snippet, lookChanged);
  openDroppedProfiles(bloom, lookChanged);
  createWipe(camera, query.get("compare") ?? (demo === demos[0] ? "babylon" : "off"));

  const backend = Object.assign(element<HTMLSelectElement>("backend"), {
    value: engine.isWebGPU ? "webgpu" : "webgl2",
  });
  backend.onchange = () => location.assign(addressWith("backend", backend.value) + location.hash);
  element("snippet").onclick = () => reportingErrors(() => copySnippet(bloom, controls.snippet));
  element("inspector").onclick = () =>
    reportingErrors(async () => (await import("./inspector.js")).toggleInspector(scene));

  new ResizeObserver(() => engine.resize()).observe(element("canvas"));
  // For the browser's console.
  Object.assign(window, { engine, scene, bloom });
  await scene.whenReadyAsync();
  engine.runRenderLoop(() => scene.render());
}

void reportingErrors(start);
