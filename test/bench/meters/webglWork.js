import { colorAttachment, GL_DRAWS, readDrawnRed } from "./patches.js";

const GL = WebGL2RenderingContext;
const FLOAT_BYTES = { [GL.RGBA16F]: 8, [GL.RGBA32F]: 16, [GL.R11F_G11F_B10F]: 4 };
/** A count over this is exact in R11G11B10 too. */
const COUNT_SCALE = 256;

function describe(format, width, height, samples = 1) {
  return { bytes: width * height * samples * (FLOAT_BYTES[format] ?? 4), samples, isFloat: format in FLOAT_BYTES };
}

/** Makes a fragment shader put out how many texture reads it made. */
function countingShader(source) {
  const output = /\bout\s+(?:\w+\s+)?vec4\s+(\w+)/.exec(source)?.[1];
  if (!output || /\bgl_Position\b/.test(source)) return source;

  const counted = source
    .replace(/\b(texture|texture2D|textureLod|texture2DLod|texelFetch)(Offset)?\s*\(/g, "countTap()*$&")
    .replace(/\bvoid\s+main\s*\(/, "void countedMain(")
    .replace(/precision\s+\w+\s+float;/, "$& float tapCount = 0.0; float countTap() { tapCount += 1.0; return 1.0; }");
  const count = `tapCount / ${COUNT_SCALE}.0 + 1e-9 * step(1e30, ${output}.r)`;
  return `${counted}\nvoid main() { countedMain(); ${output} = vec4(${count}); }`;
}

/** Adds each draw to `frame`. Returns a function that lists the colour buffers held. */
export function watchWebGL({ replace, watch }, frame) {
  const { prototype } = GL;
  const buffers = new Map();
  const attached = new Set();
  let context;

  replace(prototype, "shaderSource", (_, [shader, source], original) => original([shader, countingShader(source)]));
  // Blending would mix the count with what is there.
  watch(prototype, "enable", (gl, [state]) => state === gl.BLEND && gl.disable(state));

  const allocate = (gl, [, , format, width, height]) =>
    buffers.set(gl.getParameter(gl.TEXTURE_BINDING_2D), describe(format, width, height));
  watch(prototype, "texImage2D", (gl, args) => args.length > 6 && allocate(gl, args));
  watch(prototype, "texStorage2D", allocate);
  watch(prototype, "renderbufferStorageMultisample", (gl, [, samples, format, width, height]) =>
    buffers.set(gl.getParameter(gl.RENDERBUFFER_BINDING), describe(format, width, height, samples || 1)),
  );

  for (const method of ["framebufferTexture2D", "framebufferRenderbuffer"]) {
    watch(prototype, method, (gl, [, point, , buffer]) => point === gl.COLOR_ATTACHMENT0 && attached.add(buffer));
  }
  for (const method of ["deleteTexture", "deleteRenderbuffer"]) {
    watch(prototype, method, (_, [buffer]) => attached.delete(buffer));
  }
  for (const method of GL_DRAWS) watch(prototype, method, (gl) => countDraw((context = gl), buffers, frame));

  return () => [...[...attached].flatMap((buffer) => buffers.get(buffer) ?? []), ...canvasSamples(context)];
}

/** The browser holds these, where no call shows them. */
function canvasSamples(gl) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  const samples = gl.getParameter(gl.SAMPLES);
  return samples > 1 ? [describe(gl.RGBA8, gl.drawingBufferWidth, gl.drawingBufferHeight, samples)] : [];
}

export function texturesRead(gl) {
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const activeUnit = gl.getParameter(gl.ACTIVE_TEXTURE);
  const textures = new Set();
  for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
    const { type, name } = gl.getActiveUniform(program, index);
    if (type !== gl.SAMPLER_2D) continue;
    gl.activeTexture(gl.TEXTURE0 + gl.getUniform(program, gl.getUniformLocation(program, name)));
    textures.add(gl.getParameter(gl.TEXTURE_BINDING_2D));
  }
  gl.activeTexture(activeUnit);
  return [...textures];
}

function countDraw(gl, buffers, frame) {
  const read = texturesRead(gl);
  // The scene's one mesh reads no texture.
  if (read.length === 0) return;

  const [, , width, height] = gl.getParameter(gl.VIEWPORT);
  const isCanvas = !gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING);
  const bytesOf = (buffer) => buffers.get(buffer)?.bytes ?? 0;
  const written = isCanvas ? 4 * width * height : bytesOf(colorAttachment(gl, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME));

  frame.passes++;
  frame.taps += Math.round(COUNT_SCALE * readDrawnRed(gl)) * width * height;
  frame.bytes += read.reduce((sum, texture) => sum + bytesOf(texture), written);
}
