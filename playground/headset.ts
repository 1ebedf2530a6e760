import { WebXRState } from "@babylonjs/core/XR/webXRTypes.js";
import { element, reportingErrors } from "./page.js";
import type { Showing } from "./showing.js";

const MODE = "immersive-vr";

function compareWith(rival: string): void {
  Object.assign(element<HTMLSelectElement>("compare"), { value: rival }).dispatchEvent(new Event("change"));
}

/**
 * Shows the Enter VR button where a headset exists. A dropped file replaces the scene, so it is asked for each time.
 */
export async function offerHeadset(current: () => Showing): Promise<void> {
  if (current().scene.getEngine().isWebGPU) return;
  if (!(await navigator.xr?.isSessionSupported(MODE).catch(() => false))) return;

  // A session must start soon after the click, so its code loads ahead.
  const { WebXRExperienceHelper } = await import("@babylonjs/core/XR/webXRExperienceHelper.js");
  const button = element<HTMLButtonElement>("vr");

  const enter = async () => {
    const { scene, bloom } = current();
    const rival = element<HTMLSelectElement>("compare").value;
    const xr = await WebXRExperienceHelper.CreateAsync(scene);

    // The wipe's two cameras would draw in place of the headset's.
    compareWith("off");
    bloom.followActiveCamera = true;
    button.disabled = true;
    const restore = () => {
      xr.dispose();
      if (!scene.isDisposed) compareWith(rival);
      button.disabled = false;
    };
    xr.onStateChangedObservable.add((state) => state === WebXRState.NOT_IN_XR && queueMicrotask(restore));
    await xr.enterXRAsync(MODE, "local-floor");
    // Or Babylon would move the page's camera to where the head was last.
    xr.camera.compensateOnFirstFrame = false;
  };
  button.onclick = () => reportingErrors(enter);
  button.hidden = false;
}
