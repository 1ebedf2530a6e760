// The benchmark's parts. Each yields tables: { title, columns, rows }. They run in the page, for `npm run bench` and bench.html alike.
import {
  addBabylonLensEffects,
  addCrowd,
  addFusedEffects,
  babylonBloom,
  onBabylon,
  ours,
  toneMappingOnly,
} from "./babylonContenders.js";
import { measureWork } from "./meters.js";
import { measureBadPixel, measureDisc, measureSteadiness, SIZES, spreadOfLooks } from "./quality.js";
import { pmndrsBloom, unrealBloom } from "./threeContenders.js";
import { timeInterleaved } from "./timing.js";
import { measureVolumes } from "./volumeCost.js";

const FULL_HD = { width: 1920, height: 1080 };
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const mebibytes = (bytes) => (bytes / 2 ** 20).toFixed(1);

const ourLooks = () => ({ default: onBabylon(ours()), mobile: onBabylon(ours(BabylonBloom.BloomPresets.mobile)) });
const floor = { "tone mapping only": onBabylon(toneMappingOnly) };
const computed = (backend) => (backend === "webgpu" ? { "default, compute": onBabylon(ours({ compute: true })) } : {});
// three.js and pmndrs draw with WebGL.
const peersOn = (backend) => ({
  Babylon: onBabylon(babylonBloom),
  ...(backend !== "webgpu" && { pmndrs: pmndrsBloom, three: unrealBloom }),
});

function timeAll(contenders, setup, rounds, progress) {
  return timeInterleaved(contenders, setup, rounds, (round) =>
    progress(`${setup.height}p, round ${round + 1} of ${rounds}`),
  );
}

async function* speed(backend, progress) {
  const peers = peersOn(backend);
  const contenders = { ...ourLooks(), ...computed(backend), ...floor, ...peers };
  const runs = [];
  for (const [height, rounds] of [
    [540, 9],
    [1080, 15],
    [2160, 3],
  ])
    runs.push(await timeAll(contenders, { backend, width: (16 * height) / 9, height }, rounds, progress));
  const ratio = (run, name) =>
    (run[name].frameMs / Math.min(...Object.keys(peers).map((peer) => run[peer].frameMs))).toFixed(2);
  yield {
    title: "Frame time over the fastest peer's",
    columns: ["", "540p", "1080p", "2160p", "ms at 1080p", "2160p over 540p", "CPU ms"],
    rows: Object.keys(contenders).map((name) => [
      name,
      ...runs.map((run) => ratio(run, name)),
      runs[1][name].frameMs.toFixed(1),
      (runs[2][name].frameMs / runs[0][name].frameMs).toFixed(1),
      runs[1][name].cpuMs.toFixed(2),
    ]),
  };
}

async function* work(backend, progress) {
  const rows = [];
  for (const [name, create] of Object.entries({ ...ourLooks(), ...computed(backend), ...floor, ...peersOn(backend) })) {
    progress(name);
    const { passes, taps, bytes, heldBytes } = await measureWork(create, { backend, ...FULL_HD });
    rows.push([name, String(passes), taps?.toFixed(2) ?? "WebGL2 only", mebibytes(bytes), mebibytes(heldBytes)]);
  }
  yield {
    title: "Work per frame at 1080p",
    columns: ["", "Draws and dispatches", "Taps per pixel", "MiB moved", "MiB of colour targets"],
    rows,
  };
}

async function* features(backend, progress) {
  const glowing = (scene) => scene.meshes.slice(0, 5);
  const select = (bloom, scene) => glowing(scene).forEach((mesh) => bloom.selection.add(mesh));
  const glowLayer = (scene) => new BABYLON.GlowLayer("glow", scene);
  const groups = {
    "1,000 meshes, 5 glowing": {
      GlowLayer: onBabylon(glowLayer, addCrowd),
      "GlowLayer, 5 included (no occlusion)": onBabylon(
        (scene) => glowing(scene).forEach(BABYLON.GlowLayer.prototype.addIncludedOnlyMesh, glowLayer(scene)),
        addCrowd,
      ),
      selection: onBabylon(ours({ selectionOnly: true }, select), addCrowd),
      "default, no selection": onBabylon(ours(), addCrowd),
    },
    "Distortion, aberration, vignette and colour adjustment": {
      default: onBabylon(ours()),
      "default + four fused effects": onBabylon(ours({}, addFusedEffects)),
      "default + Babylon's nearest": onBabylon(ours({}, addBabylonLensEffects)),
    },
  };
  for (const [title, contenders] of Object.entries(groups)) {
    const results = Object.entries(await timeAll(contenders, { backend, ...FULL_HD }, 9, progress));
    const [first, base] = results[0];
    const rows = results.map(([name, { frameMs, cpuMs }]) => [
      name,
      (frameMs / base.frameMs).toFixed(2),
      (cpuMs / base.cpuMs).toFixed(2),
    ]);
    yield { title: `${title}, at 1080p, over "${first}"`, columns: ["", "Frame time", "CPU time"], rows };
  }
}

async function* volumes(backend) {
  const counts = [100, 1000, 2000];
  const times = await measureVolumes(backend, counts);
  const rows = counts.map((count, index) => [
    String(count),
    times[index].toFixed(0),
    (times[index] / count).toFixed(2),
  ]);
  yield { title: "Blending volumes", columns: ["Volumes", "µs per camera and frame", "µs per volume"], rows };
}

async function* quality(backend, progress) {
  const rows = [];
  for (const [name, create] of Object.entries({ ...ourLooks(), ...peersOn(backend) })) {
    const measureAt = async (width, height, measure) => {
      progress(`${name} at ${width}×${height}`);
      const contender = await create({ backend, width, height, linear: true });
      return measure(contender.haloOf, width, height).finally(() => contender.dispose());
    };
    const discs = [];
    for (const size of SIZES) discs.push(await measureAt(...size, measureDisc));
    const disc = discs[SIZES.findIndex(([, height]) => height === 1080)];
    const portrait = await measureAt(1080, 1920, measureDisc);
    const { wobble, pulse } = await measureAt(960, 540, measureSteadiness);
    const worst = (key) => Math.max(...discs.map((one) => one[key]));
    const looks = [disc.radius90, spreadOfLooks(discs), spreadOfLooks([disc, portrait])].map((value) =>
      value.toFixed(2),
    );
    rows.push([
      name,
      ...looks,
      percent(wobble),
      percent(pulse),
      worst("offset").toFixed(2),
      percent(disc.unroundness),
      percent(await measureAt(960, 540, measureBadPixel)),
    ]);
  }
  yield {
    title: "Quality",
    columns: ["", "Reach", "Same look", "Portrait", "Wobble", "Pulse", "Offset, px", "Unround", "One bad pixel"],
    rows,
  };
}

export const parts = { speed, work, features, volumes, quality };
