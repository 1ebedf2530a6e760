#include "include/level.glsl"
#include "include/spline.glsl"
uniform sampler2D textureSampler;
uniform vec4 sourceSize; // width, height and their inverses
uniform vec4 edges;
uniform vec3 shares; // of the coarser source, by channel
uniform vec3 ownShares;
#ifdef OWN_LEVEL
uniform sampler2D ownSampler;
uniform vec2 ownTexel;
#endif
varying vec2 vUV;
varying vec2 vSource;

vec3 coarser(vec2 uv) {
  return readLevel(textureSampler, reflectInto(edges, uv));
}

void main() {
#ifdef SMOOTH_OWN
  // This output's texels sit on the corners of the level's, where four reads weigh 1, 1.7, 1.7, 1 each way. The coarser
  // level's B-spline is symmetric there too: its reads are a third of a texel from a centre, or 13/24 from a border.
  vec4 box = vUV.xyxy + vec4(-0.37037 * ownTexel, 1.37037 * ownTexel);
  vec2 reach = mix(vec2(1.0 / 3.0), vec2(13.0 / 24.0), abs(2.0 * fract(vSource * sourceSize.xy) - 1.0)) * sourceSize.zw;
  vec4 reads = vec4(vSource - reach, vSource + reach);
  vec3 sum = 0.25 * shares * (coarser(reads.xy) + coarser(reads.zy) + coarser(reads.xw) + coarser(reads.zw))
    + 0.25 * ownShares * (readLevel(ownSampler, box.xy) + readLevel(ownSampler, box.zy) + readLevel(ownSampler, box.xw) + readLevel(ownSampler, box.zw));
#else
#ifdef BICUBIC
  vec4 reads = splineReads(vSource * sourceSize.xy) * sourceSize.zwzw;
  vec3 sum = shares * splineSum(coarser(reads.xy), coarser(reads.zy), coarser(reads.xw), coarser(reads.zw));
#else
  vec3 sum = shares * coarser(vSource);
#endif
#ifdef OWN_LEVEL
  sum += ownShares * readLevel(ownSampler, vUV);
#endif
#endif
#ifdef GAMMA_HALO
  // The square of the halo's gamma value, which the composite adds without decoding the scene. It interpolates nearly as light does.
  sum = pow(min(sum, vec3(65000.0)), vec3(2.0 / 2.2));
#endif
  gl_FragColor = levelTexel(sum);
}
