// Runs in the page: code written for Babylon's Playground.
import { createEngine, drawFrame } from "./engines.js";
import { readCanvas } from "./stage.js";
import { onWarmDevice } from "./warmDevices.js";

/** Runs a snippet as the Playground does, and returns how much light its bloom adds and the look that it has. */
export async function runSnippet(code, backend) {
  const engine = await createEngine(backend, {
    width: 128,
    height: 96,
    loseContextOnDispose: true,
    ...onWarmDevice(0),
  });
  const canvas = engine.getRenderingCanvas();
  const scene = await new Function("engine", "canvas", `${code}\nreturn createScene();`)(engine, canvas);
  const bloom =
    scene.frameGraph?.getTaskByName("bloom") ?? scene.postProcessRenderPipelineManager.supportedPipelines[0];
  const profile = bloom.toProfile();
  const picture = async () => {
    await Promise.all([scene.whenReadyAsync(), (scene.frameGraph ?? bloom).whenReadyAsync()]);
    drawFrame(engine, scene);
    return readCanvas(canvas);
  };
  const lit = await picture();
  bloom.enabled = false;
  const addedLight = lit.minus(await picture()).sum() / (128 * 96);
  engine.dispose();
  return { addedLight, profile };
}
