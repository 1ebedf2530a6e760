// Runs in the page: makes an engine's driver act as other drivers do.

const COMPLETION_STATUS_KHR = 0x91b1;

/** Replaces a method with `replacement(original, ...args)`. */
export function wrap(owner, method, replacement) {
  const original = owner[method].bind(owner);
  owner[method] = (...args) => replacement(original, ...args);
}

/**
 * KHR_parallel_shader_compile, where each program takes `delay` ms. As on a real driver, asking whether it linked
 * finishes it at once. Returns a record of each program from now on, which says whether that happened.
 */
export function compileInBackground(engine, delay = 0) {
  const records = [];
  if (engine.isWebGPU) return records;

  const gl = engine._gl;
  const byProgram = new WeakMap();
  const isDone = (record) => !record || record.forced || performance.now() >= record.doneAt;
  engine.getCaps().parallelShaderCompile = { COMPLETION_STATUS_KHR };

  wrap(gl, "linkProgram", (link, program) => {
    const sources = gl.getAttachedShaders(program).map((shader) => gl.getShaderSource(shader));
    records.push({ source: sources.join("\n"), doneAt: performance.now() + delay, forced: false });
    byProgram.set(program, records.at(-1));
    link(program);
  });
  wrap(gl, "getProgramParameter", (ask, program, name) => {
    const record = byProgram.get(program);
    if (name === COMPLETION_STATUS_KHR) return isDone(record);
    if (!isDone(record)) record.forced = true;
    return ask(program, name);
  });
  return records;
}

/** The driver refuses every shader whose text `isRejected`. Returns the texts that it has refused. */
export function rejectShaders(engine, isRejected) {
  const rejected = [];
  const spoil = (code) => {
    if (!isRejected(code)) return code;
    rejected.push(code);
    return `${code}\nrefused by the driver`;
  };

  if (engine.isWebGPU)
    wrap(engine._device, "createShaderModule", (create, shader) => create({ ...shader, code: spoil(shader.code) }));
  else wrap(engine._gl, "shaderSource", (set, shader, code) => set(shader, spoil(code)));
  return rejected;
}

/** A WebGL2 driver that cannot multisample float targets. WebGPU always can. */
export function refuseMultisampledFloats(engine) {
  const gl = engine._gl;
  const isFloat = (format) => [gl.RGBA16F, gl.RGBA32F, gl.R11F_G11F_B10F].includes(format);
  const TOO_MANY = 1024;

  wrap(gl, "getInternalformatParameter", (ask, target, format, name) =>
    isFloat(format) ? new Int32Array(0) : ask(target, format, name),
  );
  wrap(gl, "renderbufferStorageMultisample", (allocate, target, samples, format, ...size) =>
    allocate(target, samples > 0 && isFloat(format) ? TOO_MANY : samples, format, ...size),
  );
}

/**
 * A driver that really forgets what is invalidated: it fills colour with magenta, and depth with the near plane.
 * Returns a counter of the calls. WebGPU needs no stand-in, since it zeroes what is discarded.
 */
export function scribbleOverInvalidated(engine) {
  const counter = { calls: 0 };
  if (engine.isWebGPU) return counter;

  const gl = engine._gl;
  wrap(gl, "invalidateFramebuffer", (_, target, attachments) => {
    const drawn = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING);
    const writesDepth = gl.getParameter(gl.DEPTH_WRITEMASK);
    const read = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
    if (target === gl.READ_FRAMEBUFFER) gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, read);
    gl.depthMask(true);
    if (attachments.includes(gl.COLOR_ATTACHMENT0)) gl.clearBufferfv(gl.COLOR, 0, [1, 0, 1, 1]);
    if (attachments.includes(gl.DEPTH_ATTACHMENT)) gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 0, 0xff);
    gl.depthMask(writesDepth);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, drawn);
    counter.calls++;
  });
  return counter;
}
