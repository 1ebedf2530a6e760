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
#if defined(WIDE)
const int BLOCKS = 8;
#elif defined(QUARTER)
const int BLOCKS = 4;
#elif defined(OVERLAP)
const int BLOCKS = 2;
#else
const int BLOCKS = 1;
#endif

// WIDE adds the next block along each diagonal, at a third of the weight. That keeps a light's position.
vec2 blockAt(vec2 uv, float block) {
#if defined(WIDE) || defined(QUARTER)
  vec3 bits = step(0.5, fract(block * vec3(0.5, 0.25, 0.125)));
  uv += (2.0 * bits.xy - 1.0) * (1.0 + 2.0 * bits.z) * sceneSize.zw;
#else
  uv += (block - 0.5 * float(BLOCKS - 1)) * sceneSize.zw;
#endif
#ifdef WIDE
  uv = 1.0 - abs(1.0 - abs(uv));
#endif
  return uv;
}

float blockWeight(int block) {
  return BLOCKS < 8 ? 1.0 / float(BLOCKS) : block < 4 ? 0.1875 : 0.0625;
}

#ifdef MEAN_READS
vec4 blockMean(vec2 uv, float block) {
  return textureLod(sceneSampler, blockAt(uv, block), 0.0);
}

// As bits, NaN and negative values lie above all others.
uvec3 higher(vec4 one, vec4 other) {
  return max(floatBitsToUint(one.rgb), floatBitsToUint(other.rgb));
}

// One bilinear read gives a block's mean. Returns false if the means do not tell the light, and the pixels need a look.
bool lightFromMeans(vec2 uv, float threshold, out vec3 light) {
  vec4 a = blockMean(uv, 0.0);
#if defined(WIDE) || defined(QUARTER)
  vec4 b = blockMean(uv, 1.0), c = blockMean(uv, 2.0), d = blockMean(uv, 3.0);
  uvec3 highest = max(higher(a, b), higher(c, d));
  vec3 lowest = min(min(a, b), min(c, d)).rgb;
  vec4 mean = 0.25 * (a + b + c + d);
#ifdef WIDE
  vec4 e = blockMean(uv, 4.0), f = blockMean(uv, 5.0), g = blockMean(uv, 6.0), h = blockMean(uv, 7.0);
  highest = max(highest, max(higher(e, f), higher(g, h)));
  lowest = min(lowest, min(min(e, f), min(g, h)).rgb);
  mean = 0.75 * mean + 0.0625 * (e + f + g + h);
#endif
#elif defined(OVERLAP)
  vec4 b = blockMean(uv, 1.0);
  uvec3 highest = higher(a, b);
#else
  uvec3 highest = floatBitsToUint(a.rgb);
#endif
  uint top = max(highest.r, max(highest.g, highest.b));
  // Decoding gamma never adds light, so blocks below the knee give none.
  float dark = threshold * (1.0 - curve.y);
#if defined(DECODE) && defined(MIXED)
  dark = min(dark, encodeMixed(vec3(dark), vec3(1.0)).r);
#endif
  bool isDark = top <= floatBitsToUint(dark);

#if defined(WIDE) || defined(QUARTER)
  // Where the picture is even, all blocks can meet the threshold as one.
  bool isClear = isDark || peak(uintBitsToFloat(highest) - lowest) < 0.2 * uintBitsToFloat(top);
#ifdef DECODE
  mean.rgb = decodePixel(mean);
#endif
  light = aboveThreshold(mean.rgb, threshold);
#elif defined(DECODE)
  bool isClear = isDark;
  light = vec3(0.0);
#else
  bool isClear = true;
  light = aboveThreshold(a.rgb, threshold);
#ifdef OVERLAP
  light = 0.5 * (light + aboveThreshold(b.rgb, threshold));
#endif
#endif
  return isClear && top < floatBitsToUint(0.25 * curve.z);
}

#ifdef SELECTION
float selectedMean(vec2 uv, int block) {
  return block < BLOCKS ? peak(textureLod(selectedSampler, blockAt(uv, float(block)), 0.0).rgb) : 0.0;
}

float selectedMeans(vec2 uv, int first) {
  return selectedMean(uv, first) + selectedMean(uv, first + 1) + selectedMean(uv, first + 2) + selectedMean(uv, first + 3);
}
#endif

vec3 blocksLight(vec2 uv, float threshold) {
  vec3 light;
  bool isKnown = lightFromMeans(uv, threshold, light);
#ifdef SELECTION
  isKnown = selectedMeans(uv, 0) + selectedMeans(uv, 4) <= 0.0 && isKnown;
#endif
  light = isKnown ? light : vec3(0.0);
  // Loops of small steps, not a branch: a software rasterizer pays for one step even when there are none.
  for (int block = isKnown ? -1 : BLOCKS - 1; block >= 0; block--) {
    vec2 centre = blockAt(uv, float(block));
    vec3 sum = vec3(0.0);
    vec3 chosen = vec3(0.0);
    for (int pixel = isKnown ? -1 : 3; pixel >= 0; pixel--) {
      sum += splitPixel(inPicture(centre + (vec2(pixel & 1, pixel >> 1) - 0.5) * sceneSize.zw), chosen);
    }
    light += blockWeight(block) * (aboveThreshold(0.25 * sum, threshold) + 0.25 * chosen);
  }
  return light;
}
#else
vec3 blocksLight(vec2 uv, float threshold) {
  vec3 light = vec3(0.0);
  for (int block = 0; block < BLOCKS; block++) {
    light += blockWeight(block) * blockLight(blockAt(uv, float(block)), threshold);
  }
  return light;
}
#endif

vec3 prefiltered(vec2 uv, float threshold) {
  return min(blocksLight(uv, threshold), 65000.0);
}
