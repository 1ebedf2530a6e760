// The switch in materials' programs, beside apps that hook, name or draw things in unusual ways.
import { equal, samePicture } from "../support/expect.js";
import { rawMaterial } from "../support/engines.js";
import { expectKeptEarly, expectKeptLate, NO_GLOW, toneMap } from "../support/keptStage.js";
import { pause } from "../support/stage.js";

const solid = ({ scene }, ...bytes) => BABYLON.RawTexture.CreateRGBATexture(Uint8Array.from(bytes), 1, 1, scene, false);

function oneParticle(stage) {
  const system = new BABYLON.ParticleSystem("one", 1, stage.scene);
  Object.assign(system, { minSize: 20, maxSize: 20, minLifeTime: 1e6, maxLifeTime: 1e6, manualEmitCount: 1 });
  Object.assign(system, { minEmitPower: 0, maxEmitPower: 0, emitter: new BABYLON.Vector3(32, 32, 0) });
  system.minEmitBox = system.maxEmitBox = BABYLON.Vector3.Zero();
  system.particleTexture = solid(stage, 200, 120, 40, 255);
  system.start();
  return system;
}

function particleEffect({ engine }, onCompiled) {
  BABYLON.ShaderStore.ShadersStore.tintedFragmentShader =
    "uniform float level; void main() { gl_FragColor = vec4(level, 0.0, 0.0, 1.0); }";
  BABYLON.ShaderStore.ShadersStoreWGSL.tintedFragmentShader =
    "uniform level: f32; @fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = vec4f(uniforms.level, 0.0, 0.0, 1.0); }";
  return engine.createEffectForParticles(
    "tinted",
    ["level"],
    [],
    "",
    undefined,
    onCompiled,
    undefined,
    undefined,
    +engine.isWebGPU,
  );
}

function opaqueShaderWithAlpha(stage) {
  toneMap(stage);
  const material = stage.raw(0);
  stage.quad(material.setColor4("color", new BABYLON.Color4(0.1, 0.8, 0.1, 0.2)), 32, 32, 20);
}

function glowing(stage) {
  stage.quad(stage.standard(0.3), 32, 32, 20);
  new BABYLON.GlowLayer("glow", stage.scene);
}

function coverage(stage) {
  toneMap(stage);
  stage.quad(stage.pbr(0.3), 32, 32, 20);
  stage.engine.setAlphaToCoverage(true);
}

export default {
  async "blending under tone mapping survives a lost context"(lab) {
    if (lab.isWebGPU) lab.skip("Only WebGL can be made to lose its context.");
    const stage = await lab.stage();
    toneMap(stage);
    stage.quad(stage.standard(0.4), 10, 10);
    stage.quad(stage.raw([0.2, 0.5, 0.7], { opacity: 0.6 }), 12, 12, 8, 8, -5);
    stage.quad(stage.pbr(8), 56, 56);
    oneParticle(stage).particleTexture = solid(stage, 200, 120, 40, 40);
    await stage.settle();
    stage.bloom();
    await stage.settle();
    const before = await stage.bytes();
    const extension = stage.engine._gl.getExtension("WEBGL_lose_context");
    const next = (observable) => new Promise((resolve) => observable.addOnce(resolve));
    extension.loseContext();
    await next(stage.engine.onContextLostObservable);
    await pause(20);
    extension.restoreContext();
    await next(stage.engine.onContextRestoredObservable);
    await pause(200);
    lab.takeLogs();
    const seen = await stage.bytes();
    samePicture(seen, before, 1, `the picture (particle ${seen.at(32, 32)}, before ${before.at(32, 32)})`);
    stage.engine.getError();
  },

  "a GlowLayer keeps its halo": (lab) => expectKeptEarly(lab, glowing),
  "late: a GlowLayer keeps its halo": (lab) => expectKeptLate(lab, glowing),

  async "a GlowLayer whose program was cached before the pipeline keeps its halo"(lab) {
    const stage = await lab.stage(64, 64, {});
    glowing(stage);
    const plain = await stage.bytes();
    stage.scene.effectLayers[0].dispose();
    stage.bloom(NO_GLOW);
    await stage.settle();
    new BABYLON.GlowLayer("second", stage.scene);
    await stage.settle();
    samePicture(await stage.bytes(), plain, 3, "the picture");
  },

  "alpha to coverage leaves an opaque lit surface whole": (lab) => expectKeptEarly(lab, coverage, { antialias: true }),

  "late: a blended shader keeps what its effect's onBind sets": (lab) =>
    expectKeptLate(lab, (stage) => {
      const material = rawMaterial(stage.scene, {
        glsl: "uniform float level; void main() { gl_FragColor = vec4(level, 0.0, 0.0, 0.9); }",
        wgsl: "uniform level: f32; @fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = vec4f(uniforms.level, 0.0, 0.0, 0.9); }",
        uniforms: ["level"],
        needAlphaBlending: true,
      });
      material.onCompiled = (effect) => effect.onBindObservable.add(() => effect.setFloat("level", 0.6));
      stage.quad(material, 32, 32, 20);
    }),

  async "under ACES, blend modes over a lit wall keep their picture"(lab) {
    const stage = await lab.stage();
    toneMap(stage);
    stage.quad(stage.pbr([0.3, 0.15, 0.05]), 32, 32, 64, 64, 10);
    // docs/color.md names the modes that are left out here.
    const modes = [1, 2, 4, 5, 6, 7, 8, 10, 11, 13, 14, 15, 16, 17, 18, 19, 21];
    modes.forEach((alphaMode, i) =>
      stage.quad(Object.assign(stage.raw([0.2, 0.5, 0.7], { opacity: 0.6 }), { alphaMode }), 3 * i + 2, 32, 2, 8),
    );
    const plain = await stage.bytes("black");
    stage.bloom({ threshold: 1 });
    await stage.settle();
    const seen = await stage.bytes("black");
    const off = modes.flatMap((mode, i) => {
      const [one, other] = [seen.at(3 * i + 2, 32), plain.at(3 * i + 2, 32)];
      return one.some((value, c) => Math.abs(value - other[c]) > 8) ? `${mode}: ${one} for ${other}` : [];
    });
    equal(off, [], "the modes that are off");
  },

  async "a scene that draws inside another's camera leaves it its light"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.pbr(8));
    stage.bloom();
    const before = await stage.bytes();
    const inner = new stage.constructor(stage.engine);
    inner.camera.outputRenderTarget = new BABYLON.RenderTargetTexture("monitor", 16, inner.scene);
    inner.bloom();
    stage.scene.onBeforeCameraRenderObservable.add(() => inner.scene.render());
    const seen = await stage.bytes();
    samePicture(seen, before, 3, `the halo (${seen.at(40, 32)}, expected ${before.at(40, 32)})`);
  },

  "a WGSL shader with a buffer named uniforms compiles": (lab) =>
    expectKeptEarly(lab, (stage) => {
      if (!lab.isWebGPU) lab.skip("The name only clashes in WGSL.");
      const { scene, engine } = stage;
      const material = new BABYLON.ShaderMaterial(
        "own",
        scene,
        {
          vertexSource: `#include<sceneUboDeclaration>\n#include<meshUboDeclaration>\nattribute position: vec3f;
          @vertex fn main(input: VertexInputs) -> FragmentInputs { vertexOutputs.position = scene.viewProjection * mesh.world * vec4f(vertexInputs.position, 1.0); }`,
          fragmentSource: `struct Own { color: vec4f };\nvar<uniform> uniforms: Own;
          @fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = uniforms.color; }`,
        },
        { attributes: ["position"], uniformBuffers: ["Scene", "Mesh"], shaderLanguage: 1 },
      );
      const buffer = new BABYLON.UniformBuffer(engine);
      buffer.addUniform("color", 4);
      buffer.updateFloat4("color", 0.6, 0.3, 0.1, 1);
      buffer.update();
      stage.quad(material.setUniformBuffer("uniforms", buffer), 32, 32, 20);
    }),

  "late: particles with a node material keep their inputs": (lab) =>
    expectKeptLate(lab, async (stage) => {
      const material = new BABYLON.NodeMaterial("node", stage.scene, { shaderLanguage: +lab.isWebGPU });
      material.mode = BABYLON.NodeMaterialModes.Particle;
      const color = Object.assign(new BABYLON.InputBlock("tint"), { value: new BABYLON.Color4(0.6, 0.3, 0.1, 1) });
      const output = new BABYLON.FragmentOutputBlock("output");
      const processing = new BABYLON.ImageProcessingBlock("processing");
      color.output.connectTo(processing.color);
      processing.output.connectTo(output.rgba);
      material.addOutputNode(output);
      await new Promise((resolve) => (material.onBuildObservable.addOnce(resolve), material.build()));
      material.createEffectForParticles(oneParticle(stage));
    }),

  "late: an opaque shader that writes alpha 0.2 is not tone-mapped": (lab) =>
    expectKeptLate(lab, opaqueShaderWithAlpha),
  "an alpha-tested layer is not tone-mapped": (lab) =>
    expectKeptEarly(lab, (stage) => {
      toneMap(stage);
      Object.assign(new BABYLON.Layer("layer", null, stage.scene), {
        alphaTest: true,
        texture: solid(stage, 20, 208, 20, 110),
      });
    }),

  async "onCompiled is called for a program from the cache"(lab) {
    const stage = await lab.stage();
    stage.bloom(NO_GLOW);
    particleEffect(stage);
    await stage.settle();
    let calls = 0;
    particleEffect(stage, () => calls++);
    await stage.settle();
    equal(calls, 1, "the calls");
  },

  "a shader with uniforms named min and max compiles": (lab) =>
    expectKeptEarly(lab, (stage) => {
      const material = rawMaterial(stage.scene, {
        glsl: "uniform float min; uniform float max; void main() { gl_FragColor = vec4(vec3((0.5 - min) / (max - min)), 1.0); }",
        wgsl: "const min = 0.0; const max = 1.0; @fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = vec4f(vec3f((0.5 - min) / (max - min)), 1.0); }",
        uniforms: ["min", "max"],
      });
      stage.quad(material.setFloat("min", 0).setFloat("max", 1), 32, 32, 20);
    }),

  async "a pipeline that goes while a shader loads leaves the next one its light"(lab) {
    const pictures = [];
    for (const hadPipeline of [false, true]) {
      const stage = await lab.stage(64, 64, {});
      // As in a module build, where a shader's text comes over the network.
      const create = stage.engine.createEffect.bind(stage.engine);
      stage.engine.createEffect = (name, options, ...rest) => {
        const extraInitializationsAsync = () => pause(20).then(options.extraInitializationsAsync);
        return create(name, name === "pbr" ? { ...options, extraInitializationsAsync } : options, ...rest);
      };
      stage.quad(Object.assign(stage.pbr(0), { unlit: false }), 4, 4, 2);
      const first = hadPipeline && stage.bloom();
      await stage.settle();
      stage.quad(stage.pbr(8));
      stage.draws();
      if (first) first.dispose();
      await pause(50);
      await stage.settle();
      stage.bloom();
      await stage.settle();
      pictures.push(await stage.bytes());
      stage.pipelines.at(-1).dispose();
    }
    samePicture(
      pictures[1],
      pictures[0],
      3,
      `the halo (${pictures[1].at(40, 32)}, expected ${pictures[0].at(40, 32)})`,
    );
  },
};
