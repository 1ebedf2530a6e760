// Describes the attachments of WebGL2's framebuffers, in the form that `TileRenderer` takes.

const GL = WebGL2RenderingContext;
const COLOR_BITS = ["RED", "GREEN", "BLUE", "ALPHA"].map((channel) => GL[`FRAMEBUFFER_ATTACHMENT_${channel}_SIZE`]);
const DEPTH_BYTES = 4;

function describe({ width, height, samples = 1 }, bytesPerSample, aspects) {
  const bytes = width * height * samples * bytesPerSample;
  return { width, height, size: `${width}×${height}`, samples, bytes, aspects };
}

/** The browser holds these, where no call shows them. `shown` is what an antialiased canvas is resolved to. */
function describeCanvas(gl) {
  const { antialias, depth, stencil } = gl.getContextAttributes();
  const size = { width: gl.drawingBufferWidth, height: gl.drawingBufferHeight };
  const storage = { ...size, samples: antialias ? gl.getParameter(gl.SAMPLES) : 1 };

  const points = new Map([[GL.COLOR_ATTACHMENT0, describe(storage, 4, ["color"])]]);
  const aspects = [...(depth ? ["depth"] : []), ...(stencil ? ["stencil"] : [])];
  if (aspects.length > 0) points.set(GL.DEPTH_ATTACHMENT, describe(storage, DEPTH_BYTES, aspects));
  return { points, shown: antialias ? describe(size, 4, ["color"]) : undefined };
}

/** Returns a map from each texture and renderbuffer that is allocated from now on to its size and samples. */
function watchStorage(watch) {
  const { prototype } = GL;
  const storage = new WeakMap();
  const note = (gl, binding, width, height, samples) => {
    const image = gl.getParameter(binding);
    if (image) storage.set(image, { width, height, samples: samples || 1 });
  };

  watch(prototype, "texImage2D", (gl, args) => {
    const [target, level, , width, height] = args;
    if (target === gl.TEXTURE_2D && level === 0 && args.length > 6) note(gl, gl.TEXTURE_BINDING_2D, width, height);
  });
  watch(prototype, "texStorage2D", (gl, [target, , , width, height]) => {
    if (target === gl.TEXTURE_2D) note(gl, gl.TEXTURE_BINDING_2D, width, height);
  });
  watch(prototype, "renderbufferStorage", (gl, [, , width, height]) =>
    note(gl, gl.RENDERBUFFER_BINDING, width, height),
  );
  watch(prototype, "renderbufferStorageMultisample", (gl, [, samples, , width, height]) =>
    note(gl, gl.RENDERBUFFER_BINDING, width, height, samples),
  );
  return storage;
}

export class Attachments {
  /** Known once the canvas has been drawn to or cleared. */
  canvas;
  #storage;
  #described = new WeakMap();

  constructor(watch) {
    this.#storage = watchStorage(watch);
  }

  /** What is attached to the framebuffer bound at `target`, by attachment point. Stencil is listed under depth. */
  of(gl, target) {
    const binding = target === gl.READ_FRAMEBUFFER ? gl.READ_FRAMEBUFFER_BINDING : gl.DRAW_FRAMEBUFFER_BINDING;
    if (!gl.getParameter(binding)) return (this.canvas ??= describeCanvas(gl)).points;

    const colorCount = gl.getParameter(gl.MAX_COLOR_ATTACHMENTS);
    const colorPoints = Array.from({ length: colorCount }, (_, index) => gl.COLOR_ATTACHMENT0 + index);
    const entries = [...colorPoints, gl.DEPTH_ATTACHMENT].map((point) => [point, this.#at(gl, target, point)]);
    return new Map(entries.filter(([, attachment]) => attachment));
  }

  #at(gl, target, point) {
    const ask = (parameter, at = point) => gl.getFramebufferAttachmentParameter(target, at, parameter);
    const isAttached = (at) => ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, at) !== gl.NONE;
    if (!isAttached(point)) return undefined;

    const storage = this.#storage.get(ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME));
    const isTexture = ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) === gl.TEXTURE;
    if (!storage || (isTexture && ask(gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) > 0))
      throw new Error("Only renderbuffers and the first level of 2D textures can be counted.");
    if (this.#described.has(storage)) return this.#described.get(storage);

    const depthAspects = isAttached(gl.STENCIL_ATTACHMENT) ? ["depth", "stencil"] : ["depth"];
    const bits = COLOR_BITS.reduce((sum, parameter) => sum + ask(parameter), 0);
    const attachment =
      point === gl.DEPTH_ATTACHMENT
        ? describe(storage, DEPTH_BYTES, depthAspects)
        : describe(storage, bits / 8, ["color"]);
    this.#described.set(storage, attachment);
    return attachment;
  }
}
