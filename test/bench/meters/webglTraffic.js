// Hands WebGL2's draws, clears, blits and invalidations to a `TileRenderer`.
import { GL_DRAWS } from "./patches.js";
import { TileRenderer } from "./tileRenderer.js";
import { Attachments } from "./webglAttachments.js";

const GL = WebGL2RenderingContext;
const BITS = { color: GL.COLOR_BUFFER_BIT, depth: GL.DEPTH_BUFFER_BIT, stencil: GL.STENCIL_BUFFER_BIT };

/** The aspects that a name stands for in `clearBuffer*` and `invalidateFramebuffer`. Any other name is a colour's. */
const DEPTH_ASPECTS = {
  [GL.DEPTH]: ["depth"],
  [GL.STENCIL]: ["stencil"],
  [GL.DEPTH_STENCIL]: ["depth", "stencil"],
  [GL.DEPTH_ATTACHMENT]: ["depth"],
  [GL.STENCIL_ATTACHMENT]: ["stencil"],
  [GL.DEPTH_STENCIL_ATTACHMENT]: ["depth", "stencil"],
};

/** The attachment and aspects that such a name stands for. */
function lookUp(points, name) {
  if (name in DEPTH_ASPECTS) return { attachment: points.get(GL.DEPTH_ATTACHMENT), aspects: DEPTH_ASPECTS[name] };
  return { attachment: points.get(name === GL.COLOR ? GL.COLOR_ATTACHMENT0 : name), aspects: ["color"] };
}

function covers([x, y, width, height], attachment) {
  return x <= 0 && y <= 0 && x + width >= attachment.width && y + height >= attachment.height;
}

/** Of these aspects, those that a clear would now overwrite completely. */
function fullyCleared(gl, attachment, aspects) {
  if (gl.isEnabled(gl.SCISSOR_TEST) && !covers(gl.getParameter(gl.SCISSOR_BOX), attachment)) return [];
  const isWritable = {
    color: gl.getParameter(gl.COLOR_WRITEMASK).every(Boolean),
    depth: gl.getParameter(gl.DEPTH_WRITEMASK),
    stencil: (gl.getParameter(gl.STENCIL_WRITEMASK) & 0xff) === 0xff,
  };
  return aspects.filter((aspect) => isWritable[aspect]);
}

function watchClears(watch, attachments, renderer) {
  watch(GL.prototype, "clear", (gl, [mask]) => {
    const aspects = Object.keys(BITS).filter((aspect) => mask & BITS[aspect]);
    const points = attachments.of(gl, gl.DRAW_FRAMEBUFFER);
    renderer.clear([...points.values()], (attachment) => fullyCleared(gl, attachment, aspects));
  });

  for (const method of ["clearBufferfv", "clearBufferiv", "clearBufferuiv", "clearBufferfi"]) {
    watch(GL.prototype, method, (gl, [buffer, index]) => {
      const points = attachments.of(gl, gl.DRAW_FRAMEBUFFER);
      const { attachment, aspects } = lookUp(points, buffer === gl.COLOR ? gl.COLOR_ATTACHMENT0 + index : buffer);
      renderer.clear([...points.values()], (each) => (each === attachment ? fullyCleared(gl, each, aspects) : []));
    });
  }
}

function watchInvalidations(watch, attachments, renderer) {
  for (const method of ["invalidateFramebuffer", "invalidateSubFramebuffer"]) {
    watch(GL.prototype, method, (gl, [target, names, ...area]) => {
      const points = attachments.of(gl, target);
      for (const name of names) {
        const { attachment, aspects } = lookUp(points, name);
        if (attachment && (area.length === 0 || covers(area, attachment))) renderer.invalidate(attachment, aspects);
      }
    });
  }
}

function watchBlits(watch, attachments, renderer) {
  watch(GL.prototype, "blitFramebuffer", (gl, args) => {
    const mask = args.at(-2);
    const sources = attachments.of(gl, gl.READ_FRAMEBUFFER);
    const targets = attachments.of(gl, gl.DRAW_FRAMEBUFFER);
    const blit = (point) => {
      if (sources.has(point) && targets.has(point)) renderer.blit(sources.get(point), targets.get(point));
    };
    if (mask & BITS.color) blit(gl.COLOR_ATTACHMENT0);
    if (mask & (BITS.depth | BITS.stencil)) blit(gl.DEPTH_ATTACHMENT);
  });
}

/** Returns a function that ends a frame and lists its passes. */
export function watchWebGLTraffic({ watch }, shaderName) {
  const attachments = new Attachments(watch);
  const renderer = new TileRenderer();

  for (const method of GL_DRAWS) {
    watch(GL.prototype, method, (gl) => {
      const points = attachments.of(gl, gl.DRAW_FRAMEBUFFER);
      renderer.draw([...points.values()], shaderName());
    });
  }
  watchClears(watch, attachments, renderer);
  watchInvalidations(watch, attachments, renderer);
  watchBlits(watch, attachments, renderer);

  return () => {
    const { points, shown } = attachments.canvas;
    if (shown) renderer.blit(points.get(GL.COLOR_ATTACHMENT0), shown);
    const passes = renderer.endFrame();

    // Without `preserveDrawingBuffer`, the browser starts each frame with a cleared canvas.
    for (const attachment of points.values()) renderer.invalidate(attachment, attachment.aspects);
    return passes;
  };
}
