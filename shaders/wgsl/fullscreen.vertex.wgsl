attribute position: vec2f;
uniform sourceMap: vec4f;
varying vUV: vec2f;
varying vSource: vec2f;
#if defined(HALO) && defined(MIXED)
uniform noiseShape: vec3f;
varying vNoise: f32;
#endif
#ifdef FAR_PLANE
uniform farDepth: f32;
#endif

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  // Folds Babylon's quad into one oversized triangle and one empty one: no diagonal seam to shade twice.
  let corner = select(vec2f(-1.0, select(-3.0, 1.0, input.position.y > 0.0)), vec2f(3.0, 1.0), input.position.x > 0.0);
  vertexOutputs.vUV = corner * 0.5 + 0.5;
  vertexOutputs.vSource = vertexOutputs.vUV * uniforms.sourceMap.xy + uniforms.sourceMap.zw;
  vertexOutputs.position = vec4f(corner, 0.0, 1.0);
#if defined(HALO) && defined(MIXED)
  vertexOutputs.vNoise = dot(vertexOutputs.vUV, uniforms.noiseShape.xy);
#endif
#ifdef FAR_PLANE
  vertexOutputs.position.z = uniforms.farDepth;
#endif
}
