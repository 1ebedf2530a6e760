#include "light.glsl"

// The mean light of the 2x2 pixels around uv.
vec3 blockLight(vec2 uv, float threshold) {
  vec2 margin = 0.5 * sceneSize.zw;
  vec2 low = inPicture(uv - margin);
  vec2 high = inPicture(uv + margin);
#ifdef CONSERVING
  // The composite takes this light away pixel by pixel, so it is found pixel by pixel.
  return 0.25 * (pixelLight(low, threshold) + pixelLight(vec2(high.x, low.y), threshold)
    + pixelLight(vec2(low.x, high.y), threshold) + pixelLight(high, threshold));
#else
  vec3 chosen = vec3(0.0);
  vec3 plain = splitPixel(low, chosen) + splitPixel(vec2(high.x, low.y), chosen)
    + splitPixel(vec2(low.x, high.y), chosen) + splitPixel(high, chosen);
  return aboveThreshold(0.25 * plain, threshold) + 0.25 * chosen;
#endif
}

// The prefilter averages blocks, each of which meets the threshold on its own.
#if defined(QUARTER)
const int BLOCKS = 4;
#elif defined(OVERLAP)
const int BLOCKS = 2;
#else
const int BLOCKS = 1;
#endif

vec2 blockOffset(float block) {
#if defined(QUARTER)
  return (2.0 * vec2(block - 2.0 * step(2.0, block), step(2.0, block)) - 1.0) * sceneSize.zw;
#else
  return (block - 0.5 * float(BLOCKS - 1)) * sceneSize.zw;
#endif
}

#ifdef MEAN_READS
vec3 blockMean(vec2 uv, int block) {
  return block < BLOCKS ? textureLod(sceneSampler, uv + blockOffset(float(block)), 0.0).rgb : vec3(0.0);
}

// One bilinear read gives a block's mean. Only if a mean is NaN, negative or near the cap do its pixels need a look.
vec3 blocksLight(vec2 uv, float threshold) {
  mat4x3 means = mat4x3(blockMean(uv, 0), blockMean(uv, 1), blockMean(uv, 2), blockMean(uv, 3));
  uvec3 highest = max(max(floatBitsToUint(means[0]), floatBitsToUint(means[1])), max(floatBitsToUint(means[2]), floatBitsToUint(means[3])));
  float limit = 0.25 * curve.z;
#ifdef DECODE
  // Decoding never adds light, so a block below the knee gives none. All others must be decoded pixel by pixel.
  limit = min(limit, max(threshold * (1.0 - curve.y), 1e-6));
#endif
  bool suspect = max(highest.r, max(highest.g, highest.b)) >= floatBitsToUint(limit);
  if (suspect) {
    means = mat4x3(0.0);
  }
  // A loop of small steps, not a branch: a software rasterizer pays for one step even when there are none.
  for (int pixel = suspect ? 4 * BLOCKS - 1 : -1; pixel >= 0; pixel--) {
    vec2 at = uv + blockOffset(float(pixel >> 2)) + (vec2(pixel & 1, (pixel >> 1) & 1) - 0.5) * sceneSize.zw;
    means += outerProduct(capped(sceneLight(inPicture(at))), 0.25 * vec4(equal(ivec4(pixel >> 2), ivec4(0, 1, 2, 3))));
  }
  vec3 light = aboveThreshold(means[0], threshold);
  if (BLOCKS > 1) {
    light += aboveThreshold(means[1], threshold);
  }
  if (BLOCKS > 2) {
    light += aboveThreshold(means[2], threshold) + aboveThreshold(means[3], threshold);
  }
  return light;
}
#else
vec3 blocksLight(vec2 uv, float threshold) {
  vec3 light = vec3(0.0);
  for (int block = 0; block < BLOCKS; block++) {
    light += blockLight(uv + blockOffset(float(block)), threshold);
  }
  return light;
}
#endif

vec3 prefiltered(vec2 uv, float threshold) {
  return min(blocksLight(uv, threshold) / float(BLOCKS), 65000.0);
}
