/** By file, the few cases that also run on the oldest Babylon, on a driver that compiles at once, and in other browsers. */
export const mainCases = {
  reference: [/^agrees with the CPU reference/],
  color: [/^bloom sees HDR light/],
  cameras: [/^split screen/, /^an overlay camera/],
  selection: [/^occlusion is exact/],
  effects: [/^the four fused effects/],
  saving: [/^serialize and Parse/],
  lifecycle: [/^no frame is blank/],
  setUp: [/^a pipeline made before any camera/],
  returning: [/^standard meshes/],
  shortfalls: [/^a driver rejects the prefilter/],
  webXR: [/^under multiview/],
  frameGraph: [/halo is the pipeline's by default/],
  internals: [/./],
};
