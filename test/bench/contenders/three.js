import * as pmndrs from "postprocessing";
import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";
import { PATCH_GLSL } from "../../support/engines.js";
import { Image } from "../../support/image.js";
import { subtractPatch } from "../quality.js";
import { drainOf, LAMP_LIGHT, lampSize } from "./contender.js";

/** three.js takes 0 for no MSAA. */
const multisampling = (samples) => (samples > 1 ? samples : 0);

function nameOfProgram(renderer) {
  const gl = renderer.getContext();
  const current = renderer.info.programs.find(({ program }) => program === gl.getParameter(gl.CURRENT_PROGRAM));
  return current?.name || current?.type;
}

/** A contender on three.js. `compose` returns its composer, and a function for the target that holds linear output. */
function onThree(compose) {
  return async (setup) => {
    const { width, height, antialias = false, linear } = setup;
    const renderer = new THREE.WebGLRenderer({ antialias });
    renderer.setSize(width, height, false);
    const scene = new THREE.Scene();
    const camera = new THREE.OrthographicCamera(-width / 2, width / 2, height / 2, -height / 2, -1, 1);

    const uniforms = { pixels: { value: null }, place: { value: new THREE.Vector4() } };
    const size = linear ? [20000, 20000] : lampSize(setup);
    const material = linear
      ? new THREE.ShaderMaterial({ uniforms, fragmentShader: PATCH_GLSL })
      : new THREE.MeshBasicMaterial({ color: new THREE.Color(...LAMP_LIGHT) });
    scene.add(new THREE.Mesh(new THREE.PlaneGeometry(...size), material));

    let composer, output;
    const gl = renderer.getContext();
    return {
      canvas: renderer.domElement,
      attach: () => ([composer, output] = compose(renderer, scene, camera, setup)),
      draw: () => (composer ? composer.render(0) : renderer.render(scene, camera)),
      drain: drainOf({ gl }),
      shaderName: () => nameOfProgram(renderer),
      async haloOf(patch, left, bottom) {
        uniforms.pixels.value?.dispose();
        uniforms.pixels.value = Object.assign(
          new THREE.DataTexture(patch.data, patch.width, patch.height, THREE.RGBAFormat, THREE.FloatType),
          { needsUpdate: true },
        );
        uniforms.place.value.set(left, bottom, patch.width, patch.height);
        composer.render(0);
        renderer.setRenderTarget(output());
        const image = new Image(width, height);
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, image.data);
        return subtractPatch(image, patch, left, bottom);
      },
      dispose() {
        renderer.dispose();
        renderer.forceContextLoss();
      },
    };
  };
}

export const pmndrsBloom = onThree((renderer, scene, camera, { linear, samples = 1 }) => {
  const composer = new pmndrs.EffectComposer(renderer, {
    frameBufferType: THREE.HalfFloatType,
    multisampling: multisampling(samples),
  });
  composer.autoRenderToScreen = !linear;
  composer.addPass(new pmndrs.RenderPass(scene, camera));
  // Its default screen blend is not "output minus input" for HDR light.
  const blend = linear ? { blendFunction: pmndrs.BlendFunction.ADD } : {};
  composer.addPass(new pmndrs.EffectPass(camera, new pmndrs.BloomEffect({ mipmapBlur: true, ...blend })));
  return [composer, () => composer.outputBuffer];
});

export const unrealBloom = onThree((renderer, scene, camera, { linear, samples = 1 }) => {
  const { x: width, y: height } = renderer.getSize(new THREE.Vector2());
  const target = new THREE.WebGLRenderTarget(width, height, {
    type: THREE.HalfFloatType,
    samples: multisampling(samples),
  });
  const composer = new EffectComposer(renderer, target);
  composer.renderToScreen = !linear;
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(new THREE.Vector2(width, height), 1.5, 0.4, 0.85));
  if (!linear) composer.addPass(new OutputPass());
  return [composer, () => composer.readBuffer];
});
