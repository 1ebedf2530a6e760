import { createEngine, createPixelCamera } from "../../support/engines.js";

const CALLS = 100;

/**
 * Microseconds that blending takes per camera and frame, with rotated boxes that are all within their blend distance.
 */
async function measureVolumes(backend, counts) {
  const engine = await createEngine(backend, { width: 16, height: 16, loseContextOnDispose: true });
  const blends = counts.map((count) => {
    const scene = new BABYLON.Scene(engine);
    const camera = createPixelCamera(scene, 16, 16);
    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene);
    const blender = new BabylonBloom.VolumeBlender(bloom);
    for (let index = 0; index < count; index++) {
      const bounds = BABYLON.MeshBuilder.CreateBox("bounds", {}, scene);
      bounds.position.set(index % 30, index / 30, 0);
      bounds.rotation.y = index;
      blender.add({
        profile: { bloom: { intensity: index / count, tint: [1, 0.5, 0] } },
        bounds,
        blendDistance: 500,
        priority: index % 7,
      });
    }
    return () => (scene.incrementRenderId(), bloom.lookFor(camera));
  });
  const samples = counts.map(() => []);
  for (let round = 0; round < 9; round++) {
    blends.forEach((blend, index) => {
      const start = performance.now();
      for (let call = 0; call < CALLS; call++) blend();
      samples[index].push((1000 * (performance.now() - start)) / CALLS);
    });
  }
  engine.dispose();
  return samples.map((times) => times.sort((a, b) => a - b)[4]);
}

export async function* volumes({ backend }) {
  const counts = [100, 1000, 2000];
  const times = await measureVolumes(backend, counts);
  const rows = counts.map((count, index) => [
    String(count),
    times[index].toFixed(0),
    (times[index] / count).toFixed(2),
  ]);
  yield { title: "Blending volumes", columns: ["Volumes", "µs per camera and frame", "µs per volume"], rows };
}
