// A contender is a function from a setup to a plain scene with a bloom that is yet to be attached.
//
// The setup: { backend, width, height } and, if wanted,
//   antialias  an antialiased canvas
//   samples    MSAA samples of the scene's target
//   bright     the lamp fills the picture
//   levelsAt   as many levels as at this height
//   linear     no lamp and no output conversion, for `haloOf`
//
// The result: { canvas, attach, draw, drain, dispose, haloOf }, and optionally `settle`, which waits for shaders, and
// `shaderName`, which names what is being drawn.

/** Linear light, above every contender's threshold. */
export const LAMP_LIGHT = [8, 6, 4];

/** The lamp is a rectangle in the middle of the picture. */
export function lampSize({ width, height, bright }) {
  return bright ? [width, height] : [0.03 * height, 0.03 * height];
}

export function createCanvas({ width, height }) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** The same contender, with part of the setup fixed. */
export const withSetup = (create, fixed) => (setup) => create({ ...setup, ...fixed });

/** A contender with its bloom attached and ready to draw. */
export async function start(create, setup) {
  const contender = await create(setup);
  try {
    contender.attach();
    await contender.settle?.();
    return contender;
  } catch (error) {
    contender.dispose();
    throw error;
  }
}

/** Starts a contender for one measure. */
export async function using(create, setup, measure) {
  const contender = await start(create, setup);
  try {
    return await measure(contender);
  } finally {
    contender.dispose();
  }
}

/** Returns a function that waits until the device has drawn all that it was given. */
export function drainOf({ gl, gpu }) {
  if (gl) return () => readCanvasPixel(gl);

  // WebGPU drops a frame that has an error, which would pass for a very fast one.
  let failure;
  gpu.addEventListener("uncapturederror", ({ error }) => (failure ??= new Error(error.message)));
  return async () => {
    await gpu.queue.onSubmittedWorkDone();
    if (failure) throw failure;
  };
}

/** A read cannot return before the frame is done. */
function readCanvasPixel(gl) {
  const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
}

/** The bits of half floats, as textures take them. */
export const toHalfBits = (floats) => new Uint16Array(new Float16Array(floats).buffer);

/** Turns an image upside down, in place. WebGPU stores the top row first. */
export function flipRows(image) {
  const { width, height, data } = image;
  const stride = 4 * width;
  for (let low = 0, high = height - 1; low < high; low++, high--) {
    const row = data.slice(low * stride, (low + 1) * stride);
    data.copyWithin(low * stride, high * stride, (high + 1) * stride);
    data.set(row, high * stride);
  }
  return image;
}
