import * as pmndrs from "postprocessing";
import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";
import { PATCH_GLSL } from "../support/engines.js";
import { Image } from "../support/image.js";
import { subtractPatch } from "./quality.js";

/** A contender on three.js. `compose` returns its composer, and a function for the target that holds linear output. */
function onThree(compose) {
  return async ({ width, height, linear }) => {
    const renderer = new THREE.WebGLRenderer({ antialias: false });
    renderer.setSize(width, height, false);
    const scene = new THREE.Scene();
    const camera = new THREE.OrthographicCamera(-width / 2, width / 2, height / 2, -height / 2, -1, 1);
    const uniforms = { pixels: { value: null }, place: { value: new THREE.Vector4() } };
    const side = linear ? 20000 : 0.03 * height;
    const material = linear
      ? new THREE.ShaderMaterial({ uniforms, fragmentShader: PATCH_GLSL })
      : new THREE.MeshBasicMaterial({ color: 0xffcc99 });
    scene.add(new THREE.Mesh(new THREE.PlaneGeometry(side, side), material));
    const [composer, output] = compose(renderer, scene, camera, linear);
    const gl = renderer.getContext();
    return {
      draw: () => composer.render(0),
      drain: () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)),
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

export const pmndrsBloom = onThree((renderer, scene, camera, linear) => {
  const composer = new pmndrs.EffectComposer(renderer, { frameBufferType: THREE.HalfFloatType });
  composer.autoRenderToScreen = !linear;
  composer.addPass(new pmndrs.RenderPass(scene, camera));
  // Its default screen blend is not "output minus input" for HDR light.
  const blend = linear ? { blendFunction: pmndrs.BlendFunction.ADD } : {};
  composer.addPass(new pmndrs.EffectPass(camera, new pmndrs.BloomEffect({ mipmapBlur: true, ...blend })));
  return [composer, () => composer.outputBuffer];
});

export const unrealBloom = onThree((renderer, scene, camera, linear) => {
  const composer = new EffectComposer(renderer);
  composer.renderToScreen = !linear;
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(renderer.getSize(new THREE.Vector2()), 1.5, 0.4, 0.85));
  if (!linear) composer.addPass(new OutputPass());
  return [composer, () => composer.readBuffer];
});
