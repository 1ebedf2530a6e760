import { Image } from "../../support/image.js";
import { subtractPatch } from "../quality.js";
import { createCanvas, drainOf, LAMP_LIGHT, lampSize, toHalfBits } from "./contender.js";

/** It comes as hundreds of modules, so it loads only when it takes part. */
async function loadLuma() {
  const packages = ["core", "engine", "effects", "webgl", "webgpu"];
  return Object.assign({}, ...(await Promise.all(packages.map((name) => import(`@luma.gl/${name}`)))));
}

const FORMAT = "rgba16float";
const LAMP_SHADERS = {
  fs: `#version 300 es
    precision highp float;
    out vec4 color;
    void main() { color = vec4(${LAMP_LIGHT}, 1); }`,
  source: `@fragment fn fragmentMain() -> @location(0) vec4f { return vec4f(${LAMP_LIGHT}, 1); }`,
};

/**
 * luma.gl's multiscale bloom. It has no scene, so the lamp is one draw. Its output conversion, a further pass, is left
 * out.
 */
export async function lumaBloom(setup) {
  const { backend, width, height } = setup;
  const luma = await loadLuma();
  const canvas = createCanvas(setup);
  const device = await createDevice(luma, backend, canvas);
  const sourceTexture = device.createTexture({
    width,
    height,
    format: FORMAT,
    usage: luma.Texture.SAMPLE | luma.Texture.RENDER | luma.Texture.COPY_DST,
  });
  const sceneTarget = device.createFramebuffer({ width, height, colorAttachments: [sourceTexture] });
  const lamp = new luma.ClipSpace(device, LAMP_SHADERS);
  const [across, upright] = lampSize(setup).map(Math.round);
  const viewport = [(width - across) >> 1, (height - upright) >> 1, across, upright];

  let renderer;
  return {
    canvas,
    attach() {
      // Its default on WebGPU is a compute pyramid, which takes a software rasterizer several times as long.
      const shaderPasses = [luma.createBloomShaderPassPipeline({ downsample: "render" })];
      renderer = new luma.ShaderPassRenderer(device, { shaderPasses, colorFormat: FORMAT });
    },
    draw() {
      const framebuffer = renderer
        ? sceneTarget
        : device.getDefaultCanvasContext().getCurrentFramebuffer({ depthStencilFormat: false });
      const pass = device.beginRenderPass({ framebuffer, clearColor: [0, 0, 0, 1] });
      pass.setParameters({ viewport });
      lamp.draw(pass);
      pass.end();
      renderer?.renderToScreen({ sourceTexture });
      device.submit();
    },
    drain: drainOf(backend === "webgpu" ? { gpu: device.handle } : { gl: device.gl }),
    async haloOf(patch, left, bottom) {
      sourceTexture.writeData(new Uint16Array(4 * width * height));
      sourceTexture.writeData(toHalfBits(patch.data), { x: left, y: bottom, width: patch.width, height: patch.height });
      const output = renderer.renderToTexture({ sourceTexture });
      device.submit();
      return subtractPatch(await readHalfFloats(luma, device, output), patch, left, bottom);
    },
    dispose() {
      renderer?.destroy();
      device.destroy();
      device.gl?.getExtension("WEBGL_lose_context").loseContext();
    },
  };
}

function createDevice(luma, backend, canvas) {
  return luma.luma.createDevice({
    type: backend === "webgpu" ? "webgpu" : "webgl",
    adapters: [luma.webgpuAdapter, luma.webgl2Adapter],
    createCanvasContext: {
      canvas,
      width: canvas.width,
      height: canvas.height,
      autoResize: false,
      useDevicePixels: false,
    },
    webgl: { antialias: false },
    debug: false,
  });
}

async function readHalfFloats(luma, device, texture) {
  const { width, height } = texture;
  const { byteLength, bytesPerRow } = texture.computeMemoryLayout();
  const buffer = device.createBuffer({ byteLength, usage: luma.Buffer.COPY_DST | luma.Buffer.MAP_READ });
  texture.readBuffer({}, buffer);
  const bytes = await buffer.readAsync();
  buffer.destroy();

  const image = new Image(width, height);
  for (let row = 0; row < height; row++) {
    image.data.set(new Float16Array(bytes.buffer, bytes.byteOffset + row * bytesPerRow, 4 * width), 4 * width * row);
  }
  return image;
}
