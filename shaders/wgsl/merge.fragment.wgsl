#include "include/level.wgsl"
#include "include/spline.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform sourceSize: vec4f; // width, height and their inverses
uniform edges: vec4f;
uniform shares: vec2f; // of the coarser source, and of this level
#ifdef OWN_LEVEL
var ownSampler: texture_2d<f32>;
uniform ownTexel: vec2f;

fn own(uv: vec2f) -> vec3f {
  return readLevel(ownSampler, textureSamplerSampler, uv);
}
#endif
varying vUV: vec2f;
varying vSource: vec2f;

fn coarser(uv: vec2f) -> vec3f {
  return readLevel(textureSampler, textureSamplerSampler, reflectInto(uniforms.edges, uv));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
#ifdef BICUBIC
  let reads = splineReads(input.vSource * uniforms.sourceSize.xy) * uniforms.sourceSize.zwzw;
  var sum = uniforms.shares.x * splineSum(coarser(reads.xy), coarser(reads.zy), coarser(reads.xw), coarser(reads.zw));
#else
  var sum = uniforms.shares.x * coarser(input.vSource);
#endif

#ifdef SMOOTH_OWN
  // 1 4 1 each way: the B-spline at the texel centres, which the composite joins with one bilinear read.
  let box = input.vUV.xyxy + vec4f(-uniforms.ownTexel, uniforms.ownTexel) / 3.0;
  sum += uniforms.shares.y * 0.25 * (own(box.xy) + own(box.zy) + own(box.xw) + own(box.zw));
#elif defined(OWN_LEVEL)
  sum += uniforms.shares.y * own(input.vUV);
#endif
  fragmentOutputs.color = levelTexel(sum);
}
