// Apps keep Babylon's objects, and ours, in stores that wrap everything they hand out in proxies.
import { LAMP_ONLY } from "../support/app.js";
import { createPixelCamera } from "../support/engines.js";
import { equal, otherPicture, samePicture } from "../support/expect.js";
import { ACES, setProcessing } from "../support/processings.js";
import { Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

/** A store that, unlike Vue's, offers no way back to an object and keeps the proxies that it is given. */
function deepProxies() {
  const proxies = new WeakMap();
  const wrap = (value) => {
    if (!/^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value))) return value;
    if (proxies.has(value)) return proxies.get(value);

    const proxy = new Proxy(value, { get: (target, key, receiver) => wrap(Reflect.get(target, key, receiver)) });
    proxies.set(value, proxy).set(proxy, proxy);
    return proxy;
  };
  return wrap;
}

const stores = {
  "Vue's ref": async () => {
    const { ref } = await import("/vendor/vue/reactivity.esm-browser.prod.js");
    return (object) => ref(object).value;
  },
  "a deep proxy": deepProxies,
};

const asItIs = (object) => object;

/** Lives through an app's changes with the named objects in the store, and returns what each leaves. */
async function live(engine, keep, kept) {
  const through = (name) => (kept.includes(name) ? keep : asItIs);
  const stage = new Stage(engine);
  stage.camera.dispose();
  const scene = (stage.scene = through("scene")(stage.scene));
  const camera = (stage.camera = through("camera")(createPixelCamera(scene, 64, 64)));
  scene.clearColor.set(0.2, 0.3, 0.4, 1);
  setProcessing(scene, ACES);
  const patch = through("camera")(stage.quad(stage.standard(0.4), 8, 8, 12));
  stage.quad(stage.standard(1), 44, 44);

  let bloom;
  const vignette = through("pipeline")(new BabylonBloom.VignetteEffect({ intensity: 0.5 }));
  const changes = {
    "nothing yet": () => {},
    attaching: () => (bloom = through("pipeline")(stage.bloom(LAMP_ONLY))),
    "adding the camera again": () => bloom.addCamera(camera),
    "an effect": () => bloom.stack.add(vignette),
    "its removal": () => bloom.stack.remove(vignette),
    "a selection": () => bloom.selection.add(patch, { intensity: 4 }),
    "no selection": () => bloom.selection.remove(patch),
    "a volume": () => new BabylonBloom.VolumeBlender(bloom).add({ profile: { bloom: { intensity: 2 } } }),
    "removing the camera": () => bloom.removeCamera(camera),
    "following the active camera": () => (bloom.followActiveCamera = true),
    "a pass behind": () => new BABYLON.PassPostProcess("copy", 1, camera),
    disposal: () => bloom.dispose(),
  };

  const states = {};
  for (const [name, change] of Object.entries(changes)) {
    change();
    const picture = await stage.bytes();
    const counts = [stage.passNames().length, stage.targets.length, scene.onAfterRenderObservable.hasObservers()];
    states[name] = { picture, counts };
  }
  scene.dispose();
  return states;
}

async function expectAsWithoutStore(lab, createStore) {
  const { engine } = await lab.stage();
  const expected = await live(engine, asItIs, []);
  otherPicture(expected.attaching.picture, expected["nothing yet"].picture, "the halo");

  for (const kept of [["scene"], ["scene", "camera", "pipeline"]]) {
    const states = await live(engine, await createStore(), kept);
    for (const [name, { picture, counts }] of Object.entries(states)) {
      const when = `after ${name}, with the ${kept.join(", ")} in the store`;
      samePicture(picture, expected[name].picture, 0, `the picture ${when}`);
      equal(counts, expected[name].counts, `the passes, targets and observers ${when}`);
    }
  }
}

export default Object.fromEntries(
  Object.entries(stores).map(([name, createStore]) => [
    `in ${name}, everything works as outside it and nothing piles up`,
    (lab) => expectAsWithoutStore(lab, createStore),
  ]),
);
