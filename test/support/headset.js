// Runs in the page: an emulated headset, and an app whose render loop goes in and out of it.
import { createMultiviewTarget } from "./multiviewTarget.js";
import { readCanvas } from "./stage.js";

export const EYE = 96;
const HEAD_HEIGHT = 1.6;
/** Wide, so that the eyes' pictures differ by whole pixels. */
const EYE_DISTANCE = 0.2;
const QUIET_FRAMES = 6;
const GIVE_UP_MS = 8000;

export class Headset {
  /** Calls `run` with a headset, and leaves the page as it was. */
  static async use(lab, run) {
    // The emulator gives the canvas the window's size.
    const { innerWidth, innerHeight } = Object.getOwnPropertyDescriptors(window);
    Object.assign(window, { innerWidth: 2 * EYE, innerHeight: EYE });
    const { XRDevice, metaQuest3 } = window.IWER;
    const device = new XRDevice(metaQuest3, { stereoEnabled: true, ipd: EYE_DISTANCE });
    device.installRuntime({ forceInstall: true });

    const headset = new Headset(await lab.stage(2 * EYE, EYE), device);
    // After a session Babylon gives the canvas the size that it had on the page.
    const canvas = document.body.appendChild(headset.stage.engine.getRenderingCanvas());
    try {
      headset.xr = await BABYLON.WebXRExperienceHelper.CreateAsync(headset.stage.scene);
      await run(headset, lab);
    } finally {
      if (device.activeSession) await headset.leave();
      headset.stage.engine.stopRenderLoop();
      canvas.remove();
      device.uninstallRuntime();
      Object.defineProperties(window, { innerWidth, innerHeight });
    }
  }

  constructor(stage, device) {
    Object.assign(this, { stage, device });
    stage.camera.dispose();
    stage.camera = new BABYLON.FreeCamera("flat", new BABYLON.Vector3(0, HEAD_HEIGHT, 0), stage.scene);
    stage.scene.activeCamera = stage.camera;
    stage.engine.runRenderLoop(() => stage.scene.render());
  }

  /** A square 4 m ahead. At 1 it is at the edge of the view, which spans 90°. */
  lamp(material, across = 0, up = 0, size = 0.5) {
    return this.stage.quad(material, 4 * across, HEAD_HEIGHT + 4 * up, size, size, 4);
  }

  async enter(mode = "immersive-vr") {
    await this.xr.enterXRAsync(mode, mode === "immersive-ar" ? "unbounded" : "local-floor");
    await this.frames(4);
  }

  async leave() {
    await this.xr.exitXRAsync();
    this.stage.camera.position.set(0, HEAD_HEIGHT, 0);
    await this.frames(2);
  }

  async frames(count) {
    for (let frame = 0; frame < count; frame++) await this.afterFrame(() => {});
  }

  afterFrame(read) {
    return new Promise((resolve, reject) => {
      this.stage.engine.onEndFrameObservable.addOnce(() => resolve(read()));
      setTimeout(reject, GIVE_UP_MS, new Error("The render loop has stopped."));
    });
  }

  /** The next frame's canvas, over a colour if one is given. */
  next(room) {
    return this.afterFrame(() => readCanvas(this.stage.engine.getRenderingCanvas(), room));
  }

  /** The canvas, once no shader has been compiling for some frames. */
  async picture(room) {
    const effects = () => Object.values(this.stage.engine._compiledEffects);
    const start = performance.now();
    for (let quiet = 0; quiet < QUIET_FRAMES;) {
      if (performance.now() - start > GIVE_UP_MS) throw new Error("A shader never became ready.");
      await this.frames(1);
      quiet = effects().every((effect) => effect.isReady()) ? quiet + 1 : 0;
    }
    return this.next(room);
  }

  /** The emulator has no multiview. While `isOn`, this gives the camera the state that Babylon gives it in such a session. */
  addMultiview() {
    const { camera, sessionManager } = this.xr;
    const { target, read } = createMultiviewTarget(this.stage.scene, EYE);
    const multiview = { isOn: false, layers: () => this.picture().then(read) };
    sessionManager.onXRFrameObservable.add(() => {
      camera._renderingMultiview = multiview.isOn;
      camera.outputRenderTarget = multiview.isOn ? target : null;
    });
    return multiview;
  }

  async eyes() {
    const picture = await this.picture();
    return [0, EYE].map((left) => picture.crop(left, 0, EYE, EYE));
  }
}

/** Makes cases that get a headset before the lab. */
export function inHeadset(cases) {
  return Object.fromEntries(Object.entries(cases).map(([title, run]) => [title, (lab) => Headset.use(lab, run)]));
}
