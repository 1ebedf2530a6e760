/** Runs `measure` with ways to patch the graphics API, and undoes the patches afterwards. */
export async function withPatches(measure) {
  const undo = [];

  /** `replacement(owner, args, callOriginal)` stands in for the method. */
  const replace = (prototype, method, replacement) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      return replacement(this, args, (changed = args) => original.apply(this, changed));
    };
    undo.unshift(() => (prototype[method] = original));
  };

  /** `after(owner, args, result)` follows each call. */
  const watch = (prototype, method, after) =>
    replace(prototype, method, (owner, args, callOriginal) => {
      const result = callOriginal();
      after(owner, args, result);
      return result;
    });

  try {
    return await measure({ replace, watch });
  } finally {
    for (const restore of undo) restore();
  }
}

export const GL_DRAWS = ["drawElements", "drawArrays", "drawElementsInstanced", "drawArraysInstanced"];

/** The bottom left pixel's red in the target that is being drawn to, from 0 to 1. Undefined if it is multisampled. */
export function readDrawnRed(gl) {
  const framebuffer = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING);
  if (framebuffer && gl.getParameter(gl.SAMPLES) > 0) return undefined;

  const isFloat = framebuffer && colorAttachment(gl, gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) === gl.FLOAT;
  const pixel = isFloat ? new Float32Array(4) : new Uint8Array(4);
  const readBefore = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, pixel);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, readBefore);
  return isFloat ? pixel[0] : pixel[0] / 255;
}

export function colorAttachment(gl, parameter) {
  return gl.getFramebufferAttachmentParameter(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, parameter);
}
