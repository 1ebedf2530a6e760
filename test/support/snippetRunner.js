// Runs in the page: code written for Babylon's Playground, and the docs' samples.
import { createEngine, drawFrame } from "./engines.js";
import { Image } from "./image.js";
import { pause, readCanvas, Stage } from "./stage.js";

/** Runs a snippet as the Playground does, and returns how much light its bloom adds and the look that it has. */
export async function runSnippet(code, backend) {
  const engine = await createEngine(backend, { width: 128, height: 96, loseContextOnDispose: true });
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

/** Runs a sample with its imports taken from the globals, and returns the light in the picture afterwards. */
export async function runSample(code, backend, profileText) {
  const stage = new Stage(await createEngine(backend, { width: 32, height: 32, loseContextOnDispose: true }));
  const { scene, camera } = stage;
  const image = Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).toDataURL();
  const body = code
    .replace(/^import ".*$/gm, "")
    .replace(
      /^import (\{.*\}) from "(.*)";/gm,
      (_, names, path) => `const ${names} = ${path.startsWith("babylon-bloom") ? "BabylonBloom" : "BABYLON"};`,
    )
    .replace(/"\w+\.png"/g, JSON.stringify(image));
  const context = {
    scene,
    camera,
    mesh: stage.quad(stage.standard(1)),
    bloom: code.includes("const bloom") ? null : stage.bloom(),
    ui: {
      layer: Object.assign(new BABYLON.Layer("ui", null, scene, false), { texture: stage.texture(new Image(1, 1)) }),
    },
    fetch: async () => new Response(profileText),
  };
  await new Function(...Object.keys(context), `return (async () => { ${body} })();`)(...Object.values(context));
  stage.pipelines = scene.postProcessRenderPipelineManager.supportedPipelines;
  await stage.bytes();
  await pause(10);
  const light = (await stage.bytes()).sum();
  stage.engine.dispose();
  return light;
}
