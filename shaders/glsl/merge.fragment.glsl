#include "include/level.glsl"
#include "include/spline.glsl"
uniform sampler2D textureSampler;
uniform vec4 sourceSize; // width, height and their inverses
uniform vec4 edges;
uniform vec2 shares; // of the coarser source, and of this level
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
#ifdef BICUBIC
  vec4 reads = splineReads(vSource * sourceSize.xy) * sourceSize.zwzw;
  vec3 sum = shares.x * splineSum(coarser(reads.xy), coarser(reads.zy), coarser(reads.xw), coarser(reads.zw));
#else
  vec3 sum = shares.x * coarser(vSource);
#endif

#ifdef SMOOTH_OWN
  // 1 4 1 each way: the B-spline at the texel centres, which the composite joins with one bilinear read.
  vec4 box = vUV.xyxy + vec4(-ownTexel, ownTexel) / 3.0;
  sum += shares.y * 0.25 * (readLevel(ownSampler, box.xy) + readLevel(ownSampler, box.zy) + readLevel(ownSampler, box.xw) + readLevel(ownSampler, box.zw));
#elif defined(OWN_LEVEL)
  sum += shares.y * readLevel(ownSampler, vUV);
#endif
  gl_FragColor = levelTexel(sum);
}
