// Your own effect. Its parameters show up in the Inspector and in profiles.
var createScene = function () {
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0.01, 0.01, 0.03, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, 1.3, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // PBR emissive colours may go far beyond white, which is what bloom feeds on.
  const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 3, thickness: 0.15, tessellation: 64 }, scene);
  ring.rotation.x = 1.1;
  ring.material = new BABYLON.PBRMaterial("neon", scene);
  ring.material.emissiveColor = new BABYLON.Color3(0.6, 8, 2);

  const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera]);
  bloom.stack.add(
    new BabylonBloom.ShaderEffect("scanlines", {
      parameters: { depth: { default: 0.5, min: 0, max: 1 }, lines: { default: 90, min: 10, max: 400 } },
      glsl: `void main() {
        vec4 color = texture2D(textureSampler, vUV);
        gl_FragColor = vec4(color.rgb * (1.0 - depth * fract(vUV.y * lines)), color.a);
      }`,
      wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        let color = textureSample(textureSampler, textureSamplerSampler, input.vUV);
        fragmentOutputs.color = vec4f(color.rgb * (1.0 - uniforms.depth * fract(input.vUV.y * uniforms.lines)), color.a);
      }`,
    }),
  );
  return scene;
};
