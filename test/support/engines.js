// Runs in the page, on the global BABYLON.
import { Image } from "./image.js";

export async function createEngine(backend, { width, height, antialias = false, ...options }) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const settings = { antialias, stencil: true, audioEngine: false, ...options };
  const engine =
    backend === "webgpu"
      ? new BABYLON.WebGPUEngine(canvas, { enableAllFeatures: true, ...settings })
      : new BABYLON.Engine(canvas, antialias, settings);
  await engine.initAsync?.();
  engine.setSize(width, height);
  return engine;
}

export function drawFrame(engine, ...scenes) {
  engine.beginFrame();
  for (const scene of scenes) scene.render();
  engine.endFrame();
}

/** A material whose fragments are exactly `glsl` or `wgsl`, with no colour conversion. */
export function rawMaterial(scene, { glsl, wgsl, displace = "0.0", uniforms = [], samplers = [], ...options }) {
  const { isWebGPU } = scene.getEngine();
  const source = isWebGPU
    ? {
        vertexSource: `attribute position: vec3f; uniform worldViewProjection: mat4x4f;
          @vertex fn main(input: VertexInputs) -> FragmentInputs {
            vertexOutputs.position = uniforms.worldViewProjection * vec4f(input.position + vec3f(${displace}, 0.0, 0.0), 1.0); }`,
        fragmentSource: wgsl,
      }
    : {
        vertexSource: `attribute vec3 position; uniform mat4 worldViewProjection;
          void main() { gl_Position = worldViewProjection * vec4(position + vec3(${displace}, 0.0, 0.0), 1.0); }`,
        fragmentSource: glsl,
      };
  const declared = {
    attributes: ["position"],
    uniforms: ["worldViewProjection", ...uniforms],
    samplers,
    shaderLanguage: +isWebGPU,
    ...options,
  };
  return new BABYLON.ShaderMaterial("raw", scene, source, declared);
}

/** Copies an image to the pixels from (left, bottom) on, bit for bit. Also valid in three.js. */
export const PATCH_GLSL = `uniform highp sampler2D pixels; uniform vec4 place;
  void main() {
    vec2 at = gl_FragCoord.xy - place.xy;
    bool inside = all(greaterThan(at, vec2(0.0))) && all(lessThan(at, place.zw));
    gl_FragColor = inside ? texelFetch(pixels, ivec2(at), 0) : vec4(0.0, 0.0, 0.0, 1.0);
  }`;
const PATCH_WGSL = `var pixels: texture_2d<f32>; uniform place: vec4f;
  @fragment fn main(input: FragmentInputs) -> FragmentOutputs {
    let at = fragmentInputs.position.xy - uniforms.place.xy;
    let inside = all(at > vec2f(0.0)) && all(at < uniforms.place.zw);
    fragmentOutputs.color = select(vec4f(0.0, 0.0, 0.0, 1.0), textureLoad(pixels, vec2i(at), 0), inside);
  }`;

export function createFloatTexture(scene, { width, height, data }) {
  return BABYLON.RawTexture.CreateRGBATexture(
    data,
    width,
    height,
    scene,
    false,
    false,
    BABYLON.Texture.NEAREST_SAMPLINGMODE,
    BABYLON.Constants.TEXTURETYPE_FLOAT,
  );
}

/** Fills the view with black and returns a function that shows an image on it. */
export function createPatch(scene) {
  const plane = BABYLON.MeshBuilder.CreatePlane("patch", { size: 20000 }, scene);
  plane.position.z = 50;
  plane.material = rawMaterial(scene, {
    glsl: PATCH_GLSL,
    wgsl: PATCH_WGSL,
    uniforms: ["place"],
    samplers: ["pixels"],
  });
  let texture;
  return ({ width, height, data }, left = 0, bottom = 0) => {
    texture?.dispose();
    texture = createFloatTexture(scene, { width, height, data });
    plane.material.setTexture("pixels", texture).setVector4("place", new BABYLON.Vector4(left, bottom, width, height));
  };
}

/** A camera whose world units are the pixels of a picture of this size, from the bottom left. */
export function createPixelCamera(scene, width, height, name = "camera") {
  const camera = new BABYLON.TargetCamera(name, new BABYLON.Vector3(0, 0, -100), scene);
  return Object.assign(camera, {
    mode: BABYLON.Camera.ORTHOGRAPHIC_CAMERA,
    orthoLeft: 0,
    orthoRight: width,
    orthoBottom: 0,
    orthoTop: height,
    minZ: 1,
    maxZ: 200,
  });
}

export function createFloatTarget(scene, width, height) {
  const options = {
    type: BABYLON.Constants.TEXTURETYPE_FLOAT,
    samplingMode: BABYLON.Texture.NEAREST_SAMPLINGMODE,
    generateMipMaps: false,
  };
  return new BABYLON.RenderTargetTexture("floats", { width, height }, scene, options);
}

export async function readTarget(target) {
  const { width, height } = target.getSize();
  return new Image(width, height, new Float32Array(await target.readPixels()));
}
