import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { PassPostProcess } from "@babylonjs/core/PostProcesses/passPostProcess.js";
import { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
import { element } from "./page.js";

const LABELS: Record<string, string> = { babylon: "Babylon's bloom", glow: "GlowLayer", none: "No bloom" };

/** A second camera with the same view draws the rival, and its last pass is cut off at the handle. */
export function createWipe(camera: Camera, initial: string, position = 0.36): void {
  const scene = camera.getScene();
  const engine = scene.getEngine();
  const handle = element("wipe");
  const twin = new TargetCamera("rival", Vector3.Zero(), scene);
  twin.parent = camera;
  scene.cameraToUseForPointers = camera;
  scene.onBeforeRenderObservable.add(() => {
    twin.fov = camera.fov;
    twin.fovMode = camera.fovMode;
    twin.minZ = camera.minZ;
    twin.maxZ = camera.maxZ;
  });

  let share = 0.5;
  const moveTo = (to: number) => {
    share = Math.min(0.98, Math.max(0.02, to));
    handle.style.left = `${100 * share}%`;
    handle.ariaValueNow = String(Math.round(100 * share));
  };
  moveTo(position);
  handle.onpointerdown = ({ pointerId }) => handle.setPointerCapture(pointerId);
  handle.onpointermove = ({ pointerId, clientX }) => {
    const { left, width } = element("canvas").getBoundingClientRect();
    if (handle.hasPointerCapture(pointerId)) moveTo((clientX - left) / width);
  };
  handle.onkeydown = ({ key }) => moveTo(share + (key === "ArrowLeft" ? -0.05 : key === "ArrowRight" ? 0.05 : 0));

  let removeRival = () => {};
  const select = Object.assign(element<HTMLSelectElement>("compare"), {
    value: Object.hasOwn(LABELS, initial) ? initial : "off",
  });
  const compare = () => {
    removeRival();
    removeRival = () => {};
    handle.hidden = select.value === "off";
    scene.activeCameras = handle.hidden ? [] : [camera, twin];
    scene.activeCamera = camera;
    if (handle.hidden) return;

    element("rival").textContent = LABELS[select.value];
    const rival =
      select.value === "babylon" ? new DefaultRenderingPipeline("Babylon's bloom", true, scene, [twin]) : null;
    if (rival) Object.assign(rival, { bloomEnabled: true, samples: 4 });
    const layer = select.value === "glow" ? new GlowLayer("GlowLayer", scene, { camera: twin }) : null;
    const cut = new PassPostProcess("wipe", 1, twin);
    cut.samples = rival ? 1 : 4;
    cut.onBeforeRenderObservable.add(() =>
      engine.enableScissor(0, 0, Math.round(share * engine.getRenderWidth()), engine.getRenderHeight()),
    );
    cut.onAfterRenderObservable.add(() => engine.disableScissor());
    removeRival = () => [cut, rival, layer].forEach((part) => part?.dispose());
  };
  select.onchange = compare;
  compare();
}
