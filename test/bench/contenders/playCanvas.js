import * as pc from "playcanvas";
import { Image } from "../../support/image.js";
import { subtractPatch } from "../quality.js";
import { createCanvas, drainOf, flipRows, LAMP_LIGHT, lampSize, toHalfBits } from "./contender.js";

/** Its default is 0, which is off. */
const INTENSITY = 0.05;

/** PlayCanvas's `CameraFrame` with bloom. */
export async function playCanvasBloom(setup) {
  const { backend, width, height, linear } = setup;
  const app = await createApp(setup);
  const device = app.graphicsDevice;
  const camera = addCamera(app, setup);
  const material = linear ? patchMaterial() : lampMaterial();
  const lamp = addSquare(app, material);
  const place = (left, bottom, across, upright) => {
    lamp.setPosition(left, bottom, 0);
    lamp.setLocalScale(across, upright, 1);
  };

  const [across, upright] = lampSize(setup);
  place((width - across) / 2, (height - upright) / 2, across, upright);
  if (linear) camera.renderTarget = createLinearTarget(device, setup);

  const draw = () => {
    app.update(0);
    app.render();
  };

  return {
    canvas: device.canvas,
    attach: () => attachBloom(app, camera, setup),
    draw,
    drain: drainOf({ gl: device.gl, gpu: device.wgpu }),
    shaderName: () => device.shader?.name,
    async haloOf(patch, left, bottom) {
      showPatch(device, material, patch);
      place(left, bottom, patch.width, patch.height);
      draw();

      const output = new Image(width, height);
      await camera.renderTarget.colorBuffer.read(0, 0, width, height, { data: output.data, immediate: true });
      return subtractPatch(backend === "webgpu" ? flipRows(output) : output, patch, left, bottom);
    },
    dispose() {
      const { gl } = device;
      app.destroy();
      gl?.getExtension("WEBGL_lose_context").loseContext();
    },
  };
}

async function createApp(setup) {
  const { backend, width, height, antialias = false } = setup;
  const canvas = createCanvas(setup);
  const graphicsDevice = await pc.createGraphicsDevice(canvas, { deviceTypes: [backend], antialias });
  if (graphicsDevice.deviceType !== backend) throw new Error(`PlayCanvas fell back to ${graphicsDevice.deviceType}.`);

  const app = new pc.AppBase(canvas);
  const componentSystems = [pc.CameraComponentSystem, pc.RenderComponentSystem];
  app.init(Object.assign(new pc.AppOptions(), { graphicsDevice, componentSystems }));
  graphicsDevice.setResolution(width, height);
  return app;
}

/** Its units are pixels, from the bottom left. */
function addCamera(app, { width, height }) {
  const entity = new pc.Entity("camera", app);
  entity.addComponent("camera", {
    projection: pc.PROJECTION_ORTHOGRAPHIC,
    orthoHeight: height / 2,
    clearColor: pc.Color.BLACK,
  });
  entity.setPosition(width / 2, height / 2, 100);
  app.root.addChild(entity);
  return entity.camera;
}

function lampMaterial() {
  const brightest = Math.max(...LAMP_LIGHT);
  const material = Object.assign(new pc.StandardMaterial(), {
    useLighting: false,
    useSkybox: false,
    diffuse: pc.Color.BLACK,
    emissive: new pc.Color(LAMP_LIGHT.map((light) => (light / brightest) ** (1 / 2.2))),
    emissiveIntensity: brightest,
  });
  material.update();
  return material;
}

/** Puts out a texture bit for bit, so that a bad pixel reaches the bloom as it is. */
function patchMaterial() {
  return new pc.ShaderMaterial({
    uniqueName: "patch",
    attributes: { position: pc.SEMANTIC_POSITION },
    vertexGLSL: `attribute vec3 position; uniform mat4 matrix_model; uniform mat4 matrix_viewProjection; varying vec2 uv;
      void main() { uv = position.xy; gl_Position = matrix_viewProjection * matrix_model * vec4(position, 1.0); }`,
    fragmentGLSL: `uniform sampler2D pixels;
      varying vec2 uv;
      void main() { gl_FragColor = texture2D(pixels, uv); }`,
    vertexWGSL: `attribute position: vec3f;
      uniform matrix_model: mat4x4f;
      uniform matrix_viewProjection: mat4x4f;
      varying uv: vec2f;
      @vertex fn vertexMain(input: VertexInput) -> VertexOutput {
        var output: VertexOutput;
        output.uv = input.position.xy;
        output.position = uniform.matrix_viewProjection * uniform.matrix_model * vec4f(input.position, 1.0);
        return output;
      }`,
    fragmentWGSL: `var pixels: texture_2d<f32>;
      var pixelsSampler: sampler;
      varying uv: vec2f;
      @fragment fn fragmentMain(input: FragmentInput) -> FragmentOutput {
        var output: FragmentOutput;
        output.color = textureSample(pixels, pixelsSampler, input.uv);
        return output;
      }`,
  });
}

function addSquare(app, material) {
  const geometry = Object.assign(new pc.Geometry(), {
    positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
    normals: Array(4).fill([0, 0, 1]).flat(),
    indices: [0, 1, 2, 0, 2, 3],
  });
  const mesh = pc.Mesh.fromGeometry(app.graphicsDevice, geometry);
  const entity = new pc.Entity("lamp", app);
  entity.addComponent("render", { meshInstances: [new pc.MeshInstance(mesh, material)], castShadows: false });
  app.root.addChild(entity);
  return entity;
}

function attachBloom(app, camera, { height, samples = 1, levelsAt }) {
  const frame = new pc.CameraFrame(app, camera);
  frame.bloom.intensity = INTENSITY;
  frame.rendering.samples = samples;
  frame.update();

  if (levelsAt) addLevels(frame.renderPassCamera.bloomPass, height, levelsAt);
}

/**
 * It halves a half-size picture down to one texel, and has no setting for more levels. The further ones keep that size.
 */
function addLevels(bloomPass, height, levelsAt) {
  const [fitting, wanted] = [height, levelsAt].map((side) => Math.floor(Math.log2(side / 2)));
  const createPasses = bloomPass.createRenderPasses.bind(bloomPass);
  bloomPass.calcMipLevels = () => wanted;
  bloomPass.createRenderPasses = (count) => {
    createPasses(count);
    for (const pass of bloomPass.beforePasses.slice(fitting, wanted)) pass.scaleX = pass.scaleY = 1;
  };
}

function createTexture(device, options) {
  return new pc.Texture(device, {
    mipmaps: false,
    minFilter: pc.FILTER_NEAREST,
    magFilter: pc.FILTER_NEAREST,
    ...options,
  });
}

function createLinearTarget(device, { width, height }) {
  const colorBuffer = createTexture(device, { width, height, format: pc.PIXELFORMAT_RGBA32F });
  const target = new pc.RenderTarget({ colorBuffer, depth: false });
  // Its last pass leaves out the gamma curve only for a target that claims to apply one.
  target.isColorBufferSrgb = () => true;
  return target;
}

function showPatch(device, material, { width, height, data }) {
  material.getParameter("pixels")?.data.destroy();
  const texture = createTexture(device, { width, height, format: pc.PIXELFORMAT_RGBA16F, levels: [toHalfBits(data)] });
  material.setParameter("pixels", texture);
}
