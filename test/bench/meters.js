// Counts what a frame asks of the device, by watching the graphics API. It works on any contender, and spoils its picture.

const GL_BYTES = { 0x881a: 8, 0x8814: 16, 0x8c3a: 4 };
const GPU_BYTES = { rgba16float: 8, rgba32float: 16 };

/** Passes, taps, bytes moved and colour-target bytes of one frame. Bytes count each target written and each texture read once per pass. */
export async function measureWork(create, setup) {
  const frame = { passes: 0, taps: 0, bytes: 0 };
  const undo = [];
  const watch = (prototype, method, after) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      const result = original.apply(this, args);
      after(this, args, result);
      return result;
    };
    undo.unshift(() => (prototype[method] = original));
  };
  try {
    const heldBytes = (setup.backend === "webgpu" ? watchWebGPU : watchWebGL)(watch, frame, undo);
    const contender = await create(setup);
    for (let round = 0; round < 3; round++) {
      Object.assign(frame, { passes: 0, taps: 0, bytes: 0 });
      contender.draw();
      await contender.drain();
    }
    const work = {
      passes: frame.passes,
      taps: frame.taps / (setup.width * setup.height) || undefined,
      bytes: frame.bytes,
      heldBytes: heldBytes(),
    };
    contender.dispose();
    return work;
  } finally {
    for (const restore of undo) restore();
  }
}

/** Makes a fragment shader put out how many texture reads it made. */
function countingShader(source) {
  const output = /\bout\s+(?:\w+\s+)?vec4\s+(\w+)/.exec(source)?.[1];
  if (!output || /\bgl_Position\b/.test(source)) return source;
  const counted = source
    .replace(/\b(texture|texture2D|textureLod|texelFetch)\s*\(/g, "countTap()*$&")
    .replace(/\bvoid\s+main\s*\(/, "void countedMain(")
    .replace(/precision\s+\w+\s+float;/, "$& float tapCount = 0.0; float countTap() { tapCount += 1.0; return 1.0; }");
  return `${counted}\nvoid main() { countedMain(); ${output} = vec4(tapCount / 255.0 + 1e-9 * step(1e30, ${output}.r)); }`;
}

function watchWebGL(watch, frame, undo) {
  const GL = WebGL2RenderingContext.prototype;
  const sizes = new Map();
  const attached = new Set();
  const { shaderSource } = GL;
  GL.shaderSource = function (shader, source) {
    shaderSource.call(this, shader, countingShader(source));
  };
  undo.push(() => (GL.shaderSource = shaderSource));
  const allocate = (gl, [, , format, width, height]) =>
    sizes.set(gl.getParameter(gl.TEXTURE_BINDING_2D), width * height * (GL_BYTES[format] ?? 4));
  watch(GL, "texImage2D", (gl, args) => args.length > 6 && allocate(gl, args));
  watch(GL, "texStorage2D", allocate);
  watch(
    GL,
    "framebufferTexture2D",
    (gl, [, attachment, , texture]) => attachment === gl.COLOR_ATTACHMENT0 && attached.add(texture),
  );
  watch(GL, "deleteTexture", (_, [texture]) => attached.delete(texture));
  // Blending would mix the count with what is there.
  watch(GL, "enable", (gl, [state]) => state === gl.BLEND && gl.disable(state));
  for (const method of ["drawElements", "drawArrays"]) watch(GL, method, (gl) => countDraw(gl, sizes, frame));
  return () => [...attached].reduce((sum, texture) => sum + (sizes.get(texture) ?? 0), 0);
}

function countDraw(gl, sizes, frame) {
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const samplers = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, index) =>
    gl.getActiveUniform(program, index),
  );
  const units = samplers
    .filter(({ type }) => type === gl.SAMPLER_2D)
    .map(({ name }) => gl.getUniform(program, gl.getUniformLocation(program, name)));
  // The scene's one mesh reads no texture.
  if (units.length === 0) return;
  const activeUnit = gl.getParameter(gl.ACTIVE_TEXTURE);
  const read = new Set(
    units.map((unit) => (gl.activeTexture(gl.TEXTURE0 + unit), gl.getParameter(gl.TEXTURE_BINDING_2D))),
  );
  gl.activeTexture(activeUnit);

  const [, , width, height] = gl.getParameter(gl.VIEWPORT);
  const target =
    gl.getParameter(gl.FRAMEBUFFER_BINDING) &&
    gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  const isFloat =
    target &&
    gl.getFramebufferAttachmentParameter(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE,
    ) === gl.FLOAT;
  const pixel = isFloat ? new Float32Array(4) : new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, pixel);
  frame.passes++;
  frame.taps += Math.round(isFloat ? 255 * pixel[0] : pixel[0]) * width * height;
  frame.bytes += [...read].reduce(
    (sum, texture) => sum + (sizes.get(texture) ?? 0),
    target ? sizes.get(target) : 4 * width * height,
  );
}

function watchWebGPU(watch, frame) {
  const bytesOf = (texture) => texture.width * texture.height * (GPU_BYTES[texture.format] ?? 4);
  const textureOfView = new WeakMap();
  const texturesOfGroup = new WeakMap();
  const states = new WeakMap();
  const held = new Set();
  watch(
    GPUDevice.prototype,
    "createTexture",
    (_, [{ format }], texture) => !/depth|stencil/.test(format) && held.add(texture),
  );
  watch(GPUTexture.prototype, "destroy", (texture) => held.delete(texture));
  watch(GPUTexture.prototype, "createView", (texture, _, view) => textureOfView.set(view, texture));
  watch(GPUDevice.prototype, "createBindGroup", (_, [{ entries }], group) =>
    texturesOfGroup.set(group, entries.map(({ resource }) => textureOfView.get(resource)).filter(Boolean)),
  );
  watch(GPUCommandEncoder.prototype, "beginComputePass", (_, __, pass) =>
    states.set(pass, { targets: [], groups: [] }),
  );
  watch(GPUCommandEncoder.prototype, "beginRenderPass", (_, [{ colorAttachments }], pass) =>
    states.set(pass, {
      targets: colorAttachments.filter(Boolean).map(({ view }) => textureOfView.get(view)),
      groups: [],
    }),
  );
  const count = (pass) => {
    const { targets, groups } = states.get(pass);
    const bound = groups.flat();
    if (bound.length === 0) return;
    frame.passes++;
    for (const texture of new Set([...targets, ...bound])) frame.bytes += bytesOf(texture);
  };
  for (const [{ prototype }, method] of [
    [GPURenderPassEncoder, "drawIndexed"],
    [GPUComputePassEncoder, "dispatchWorkgroups"],
  ]) {
    watch(
      prototype,
      "setBindGroup",
      (pass, [index, group]) => (states.get(pass).groups[index] = texturesOfGroup.get(group)),
    );
    watch(prototype, method, count);
  }
  return () => [...held].reduce((sum, texture) => sum + bytesOf(texture), 0);
}
