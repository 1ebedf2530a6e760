// Records the programs that a WebGL2 frame draws with, by watching the graphics API.
import { using } from "../contenders/contender.js";
import { GL_DRAWS, withPatches } from "./patches.js";
import { texturesRead } from "./webglWork.js";

/** The first frames may draw while a material is still being recompiled. */
const FRAMES = 3;

/** Each draw after the scene's own, as { shader, size, share, program }. `program` is { vertex, fragment }. */
export function capturePrograms(create, setup) {
  return withPatches(({ watch }) => {
    const { prototype } = WebGL2RenderingContext;
    const sources = new WeakMap();
    // An engine may detach its shaders once they are linked.
    watch(prototype, "linkProgram", (gl, [program]) => sources.set(program, sourcesOf(gl, program)));

    return using(create, setup, async (contender) => {
      let draws;
      const record = (gl) => {
        // The scene's one mesh reads no texture.
        if (draws.length === 0 && texturesRead(gl).length === 0) return;
        const [, , width, height] = gl.getParameter(gl.VIEWPORT);
        draws.push({
          shader: contender.shaderName?.(),
          size: `${width}×${height}`,
          share: (width * height) / (setup.width * setup.height),
          program: sources.get(gl.getParameter(gl.CURRENT_PROGRAM)),
        });
      };
      for (const method of GL_DRAWS) watch(prototype, method, record);

      for (let frame = 0; frame < FRAMES; frame++) {
        draws = [];
        contender.draw();
        await contender.drain();
      }
      if (draws.length === 0) throw new Error("It drew nothing after the scene.");
      return draws;
    });
  });
}

function sourcesOf(gl, program) {
  const shaders = gl.getAttachedShaders(program);
  const sourceOf = (type) => {
    const shader = shaders.find((each) => gl.getShaderParameter(each, gl.SHADER_TYPE) === type);
    return gl.getShaderSource(shader);
  };
  return { vertex: sourceOf(gl.VERTEX_SHADER), fragment: sourceOf(gl.FRAGMENT_SHADER) };
}
