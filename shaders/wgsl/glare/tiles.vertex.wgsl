// Covers only the part of the atlas that is in use.
attribute position: vec2f;
uniform usedPart: vec4f; // in texels, and as a share of the atlas
varying vTexel: vec2f;

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  let corner = input.position * 0.5 + 0.5;
  vertexOutputs.vTexel = corner * uniforms.usedPart.xy;
  vertexOutputs.position = vec4f(corner * uniforms.usedPart.zw * 2.0 - 1.0, 0.0, 1.0);
}
