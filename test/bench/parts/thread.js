import { lampMaterial, onBabylon, ours, toneMappingOnly } from "../contenders/babylon.js";
import { pick } from "../contenders/roster.js";
import { measureWork } from "../meters/work.js";
import { fixed, measureEach, sizeAt, tableOf } from "../tables.js";
import { timeWarm } from "../timing.js";

const MESHES = 5000;
const MATERIALS = 1000;

/** Small, so that the device keeps up with the thread. */
const smallSetup = ({ backend }) => ({ backend, ...sizeAt(270), levelsAt: 1080 });

function timeThread(run, contenders) {
  return timeWarm(run, contenders, smallSetup(run), { rounds: run.rounds ?? 11, frames: 20, warmFrames: 160 });
}

export async function* thread(run) {
  const contenders = pick(run);
  const timings = await timeThread(run, contenders);
  const timed = Object.fromEntries(timings.names.map((name) => [name, contenders[name]]));
  const works = await measureEach(run, timed, (create) => measureWork(create, smallSetup(run)));

  const ms = (name) => timings.ms(name, "threadMs");
  const [rival] = ["pmndrs", "PlayCanvas"].filter((name) => name in timed).sort((a, b) => ms(a) - ms(b));
  yield tableOf("Warm thread time per frame", timings.names, {
    ms: (name) => fixed(ms(name), 3),
    "Over the faster of pmndrs and PlayCanvas": (name) => fixed(timings.ratio(name, rival, "threadMs")),
    "Draws and dispatches": (name) => fixed(works[name]?.passes, 0),
  });
}

function addLargeScene(scene, { width, height }) {
  new BABYLON.HemisphericLight("sky", BABYLON.Vector3.Up(), scene);
  const materials = Array.from({ length: MATERIALS }, (_, index) => {
    if (index % 100 === 0) return lampMaterial(scene);
    const material = new BABYLON.StandardMaterial(`material ${index}`, scene);
    material.diffuseColor.set(index / MATERIALS, 0.5, 0.3);
    return material;
  });

  const first = BABYLON.MeshBuilder.CreatePlane("mesh", { size: height / 100 }, scene);
  for (let index = 0; index < MESHES; index++) {
    const mesh = index === 0 ? first : first.clone(`mesh ${index}`, null, true);
    const [column, row] = [index % 100, Math.floor(index / 100)];
    mesh.position.set(((column + 0.5) / 100) * width, ((row + 0.5) / (MESHES / 100)) * height, 0);
    mesh.material = materials[index % MATERIALS];
  }
}

/**
 * Whether our thread time grows with the scene. The bloom's own time is what it adds to a scene of one lamp. A software
 * rasterizer takes the thread's core from it, so the thread's CPU time is given too, where the runner can read it.
 */
export async function* large(run) {
  const blooms = pick(run, { default: ours(), floor: toneMappingOnly });
  const attachers = { plain: () => {}, ...blooms };
  const inScene = (populate) =>
    Object.fromEntries(Object.entries(attachers).map(([name, attach]) => [name, onBabylon(attach, populate)]));

  const alone = await timeThread(run, inScene());
  const batches = { rounds: run.rounds ?? 21, frames: 1, warmFrames: 10 };
  const cpuClock = window.readThreadCpuMs;
  const crowded = await timeWarm({ ...run, cpuClock }, inScene(addLargeScene), smallSetup(run), batches);

  const ownMs = (name) => alone.ms(name, "threadMs") - alone.ms("plain", "threadMs");
  const overSum = (name, key) => {
    const plainMs = crowded.ms("plain", key);
    return (crowded.ratio(name, "plain", key) * plainMs) / (plainMs + ownMs(name));
  };
  yield tableOf("Thread time per frame with 5,000 meshes and 1,000 materials", crowded.names, {
    ms: (name) => fixed(crowded.ms(name, "threadMs")),
    "The bloom's own ms": (name) => fixed(ownMs(name)),
    "Over the plain scene's plus the bloom's own": (name) => fixed(overSum(name, "threadMs")),
    ...(cpuClock && { "The same in CPU time": (name) => fixed(overSum(name, "cpuMs")) }),
  });
}
