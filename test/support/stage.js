import { createFloatTarget, createPatch, createPixelCamera, drawFrame, rawMaterial, readTarget } from "./engines.js";
import { Image } from "./image.js";
import { drawUntilSettled, watchVerdicts } from "./settle.js";

export { pause } from "./settle.js";

/** A picture is never taken from the first frame after a change, as some of Babylon's parts lag by one. */
const QUIET_FRAMES_FOR_A_PICTURE = 2;

const toColor = (color) => BABYLON.Color3.FromArray(typeof color === "number" ? [color, color, color] : color);

/** A black scene seen by a camera whose units are pixels, with short ways to fill it and to read it. */
export class Stage {
  constructor(engine) {
    this.engine = engine;
    watchVerdicts(engine);
    [this.width, this.height] = [engine.getRenderWidth(), engine.getRenderHeight()];
    this.scene = new BABYLON.Scene(engine);
    this.scene.clearColor.set(0, 0, 0, 1);
    this.camera = this.addCamera("camera");
    this.pipelines = [];
  }

  addCamera(name, viewport = [0, 0, 1, 1]) {
    const camera = createPixelCamera(this.scene, this.width * viewport[2], this.height * viewport[3], name);
    camera.viewport = new BABYLON.Viewport(...viewport);
    return camera;
  }

  /** Strong enough by default that a halo shows on a small 8-bit canvas. */
  bloom(options = {}, cameras = [this.camera]) {
    const name = `bloom${this.pipelines.length || ""}`;
    this.pipelines.push(
      new BabylonBloom.BloomRenderingPipeline(name, this.scene, cameras, {
        intensity: 0.5,
        iterations: 3,
        referenceHeight: 0,
        ...options,
      }),
    );
    return this.pipelines.at(-1);
  }

  linearBloom(options = {}, cameras = undefined) {
    return this.bloom({ colorMode: "linear", ...options }, cameras);
  }

  /** The product's own defaults. */
  defaultBloom(options = {}) {
    return this.linearBloom({ intensity: undefined, iterations: undefined, referenceHeight: undefined, ...options });
  }

  /** Puts out exactly this colour, in every colour mode. */
  raw(color, options = {}) {
    const material = rawMaterial(this.scene, {
      glsl: "uniform vec4 color; void main() { gl_FragColor = color; }",
      wgsl: "uniform color: vec4f; @fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = uniforms.color; }",
      uniforms: ["color"],
      needAlphaBlending: options.opacity < 1,
      displace: options.displace,
    });
    return material.setColor4("color", toColor(color).toColor4(options.opacity ?? 1));
  }

  /** Gives off this much linear light. */
  pbr(color) {
    return Object.assign(new BABYLON.PBRMaterial("pbr", this.scene), {
      unlit: true,
      albedoColor: BABYLON.Color3.Black(),
      emissiveColor: toColor(color),
    });
  }

  /** Shows this gamma colour. */
  standard(color) {
    return Object.assign(new BABYLON.StandardMaterial("standard", this.scene), {
      disableLighting: true,
      emissiveColor: toColor(color),
    });
  }

  /** A rectangle around (x, y). Smaller z is nearer. */
  quad(material, x = this.width / 2, y = this.height / 2, width = 8, height = width, z = 0) {
    const mesh = BABYLON.MeshBuilder.CreatePlane("quad", { width, height }, this.scene);
    mesh.position.set(x, y, z);
    mesh.material = material;
    return mesh;
  }

  show(image, left, bottom) {
    (this.patch ??= createPatch(this.scene))(image, left, bottom);
  }

  texture(image) {
    return BABYLON.RawTexture.CreateRGBATexture(
      Uint8Array.from(image.data, (value) => 255 * value),
      image.width,
      image.height,
      this.scene,
      false,
      false,
    );
  }

  /** Draws frames until nothing loads, compiles or changes any more. */
  settle(scenes = [this.scene]) {
    return drawUntilSettled(this.scene, () => drawFrame(this.engine, ...scenes));
  }

  /** Draws one frame now and returns the canvas in 0 to 255, over a page colour if one is given. */
  frame(page, scenes = [this.scene]) {
    drawFrame(this.engine, ...scenes);
    return readCanvas(this.engine.getRenderingCanvas(), page);
  }

  /** The canvas once it has settled. It can only be read in the task that draws it. */
  async bytes(page) {
    let picture;
    const draw = (mayBeLast) => {
      if (mayBeLast) picture = this.frame(page);
      else drawFrame(this.engine, this.scene);
    };
    await drawUntilSettled(this.scene, draw, QUIET_FRAMES_FOR_A_PICTURE);
    return picture;
  }

  /** The camera's output as floats. */
  async floats(camera = this.camera, quietFrames = QUIET_FRAMES_FOR_A_PICTURE) {
    camera.outputRenderTarget ??= createFloatTarget(this.scene, this.width, this.height);
    await drawUntilSettled(this.scene, () => drawFrame(this.engine, this.scene), quietFrames);
    return readTarget(camera.outputRenderTarget);
  }

  /** The same in half the frames, after a change that shows at once, such as a new texture or position. */
  nextFloats() {
    return this.floats(this.camera, 1);
  }

  /** Output minus input. */
  async halo(bloom = this.pipelines[0]) {
    const lit = await this.floats();
    const { intensity } = bloom;
    bloom.intensity = 0;
    const plain = await this.floats();
    bloom.intensity = intensity;
    return lit.minus(plain);
  }

  /** Draw calls in one frame. */
  draws() {
    const before = this.engine._drawCalls.current;
    drawFrame(this.engine, this.scene);
    return this.engine._drawCalls.current - before;
  }

  passNames(camera = this.camera) {
    return camera._postProcesses.filter(Boolean).map((pass) => pass.name);
  }

  get targets() {
    return this.engine._renderTargetWrapperCache;
  }

  /** Counts the shaders compiled and the targets made from now on. */
  watchCreations() {
    const counts = { shaders: 0, targets: 0 };
    const count = (owner, method, key) => {
      const original = owner[method].bind(owner);
      owner[method] = (...args) => (counts[key]++, original(...args));
    };
    if (this.engine.isWebGPU) count(this.engine._device, "createShaderModule", "shaders");
    else count(this.engine._gl, "linkProgram", "shaders");
    count(this.engine, "createRenderTargetTexture", "targets");
    return counts;
  }
}

export function readCanvas(canvas, page) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  context.setTransform(1, 0, 0, -1, 0, height);
  context.fillStyle = page ?? "transparent";
  context.fillRect(0, 0, width, height);
  context.drawImage(canvas, 0, 0);
  return new Image(width, height, new Float32Array(context.getImageData(0, 0, width, height).data));
}
