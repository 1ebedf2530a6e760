const FLOAT_BYTES = { rgba16float: 8, rgba32float: 16, rg11b10ufloat: 4 };

function describe({ format, width, height, sampleCount: samples }) {
  return { bytes: width * height * samples * (FLOAT_BYTES[format] ?? 4), samples, isFloat: format in FLOAT_BYTES };
}

/** Returns a map from each view that is made from now on to its texture. */
export function watchViews(watch) {
  const textureOfView = new WeakMap();
  watch(GPUTexture.prototype, "createView", (texture, _, view) => textureOfView.set(view, texture));
  return textureOfView;
}

/** Calls `visit(pass)` after each draw or dispatch. */
export function watchDraws(watch, visit) {
  watch(GPURenderPassEncoder.prototype, "draw", visit);
  watch(GPURenderPassEncoder.prototype, "drawIndexed", visit);
  watch(GPUComputePassEncoder.prototype, "dispatchWorkgroups", visit);
}

/** Adds each draw and dispatch to `frame`. Returns a function that lists the colour buffers held. */
export function watchWebGPU({ watch }, frame) {
  const held = new Set();
  watch(GPUDevice.prototype, "createTexture", (_, [{ format }], texture) => {
    if (!/depth|stencil/.test(format)) held.add(texture);
  });
  watch(GPUTexture.prototype, "destroy", (texture) => held.delete(texture));

  const textureOfView = watchViews(watch);
  const texturesOfGroup = new WeakMap();
  watch(GPUDevice.prototype, "createBindGroup", (_, [{ entries }], group) =>
    texturesOfGroup.set(group, entries.map(({ resource }) => textureOfView.get(resource)).filter(Boolean)),
  );

  const states = new WeakMap();
  for (const method of ["beginRenderPass", "beginComputePass"]) {
    watch(GPUCommandEncoder.prototype, method, (_, [descriptor], pass) => {
      const attachments = descriptor?.colorAttachments?.filter(Boolean) ?? [];
      states.set(pass, { targets: attachments.map(({ view }) => textureOfView.get(view)), groups: [] });
    });
  }
  for (const { prototype } of [GPURenderPassEncoder, GPUComputePassEncoder]) {
    watch(prototype, "setBindGroup", (pass, [index, group]) => {
      states.get(pass).groups[index] = texturesOfGroup.get(group) ?? [];
    });
  }

  watchDraws(watch, (pass) => {
    const { targets, groups } = states.get(pass);
    const bound = groups.flat();
    // The scene's one mesh reads no texture.
    if (bound.length === 0) return;
    frame.passes++;
    for (const texture of new Set([...targets, ...bound])) frame.bytes += describe(texture).bytes;
  });

  return () => [...held].map(describe);
}
