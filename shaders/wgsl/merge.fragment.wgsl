#include "include/level.wgsl"
#include "include/spline.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform sourceSize: vec4f; // width, height and their inverses
uniform edges: vec4f;
uniform shares: vec3f; // of the coarser source, by channel
uniform ownShares: vec3f;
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
  let size = uniforms.sourceSize;
#ifdef SMOOTH_OWN
  // This output's texels sit on the corners of the level's, where four reads weigh 1, 1.7, 1.7, 1 each way. The coarser
  // level's B-spline is symmetric there too: its reads are a third of a texel from a centre, or 13/24 from a border.
  let box = input.vUV.xyxy + vec4f(-0.37037 * uniforms.ownTexel, 1.37037 * uniforms.ownTexel);
  let reach = mix(vec2f(1.0 / 3.0), vec2f(13.0 / 24.0), abs(2.0 * fract(input.vSource * size.xy) - 1.0)) * size.zw;
  let reads = vec4f(input.vSource - reach, input.vSource + reach);
  var sum = 0.25 * uniforms.shares * (coarser(reads.xy) + coarser(reads.zy) + coarser(reads.xw) + coarser(reads.zw))
    + 0.25 * uniforms.ownShares * (own(box.xy) + own(box.zy) + own(box.xw) + own(box.zw));
#else
#ifdef BICUBIC
  let reads = splineReads(input.vSource * size.xy) * size.zwzw;
  var sum = uniforms.shares * splineSum(coarser(reads.xy), coarser(reads.zy), coarser(reads.xw), coarser(reads.zw));
#else
  var sum = uniforms.shares * coarser(input.vSource);
#endif
#ifdef OWN_LEVEL
  sum += uniforms.ownShares * own(input.vUV);
#endif
#endif
#ifdef GAMMA_HALO
  // The square of the halo's gamma value, which the composite adds without decoding the scene. It interpolates nearly as light does.
  sum = pow(min(sum, vec3f(65000.0)), vec3f(2.0 / 2.2));
#endif
  fragmentOutputs.color = levelTexel(sum);
}
