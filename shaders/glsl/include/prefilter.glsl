#include "light.glsl"

// The mean light of the 2x2 pixels around uv.
vec3 blockLight(vec2 uv, float scale) {
  vec2 margin = 0.5 * sceneSize.zw;
  vec2 low = inPicture(uv - margin);
  vec2 high = inPicture(uv + margin);
#ifdef CONSERVING
  // The composite takes this light away pixel by pixel, so it is found pixel by pixel.
  return 0.25 * (pixelLight(low, scale) + pixelLight(vec2(high.x, low.y), scale)
    + pixelLight(vec2(low.x, high.y), scale) + pixelLight(high, scale));
#else
  vec3 chosen = vec3(0.0);
  vec3 plain = splitPixel(low, chosen) + splitPixel(vec2(high.x, low.y), chosen)
    + splitPixel(vec2(low.x, high.y), chosen) + splitPixel(high, chosen);
  return aboveThreshold(0.25 * plain, scale) + 0.25 * chosen;
#endif
}

// The prefilter averages blocks, and applies the threshold to each one.
#if defined(WIDE)
const int BLOCKS = 8;
#elif defined(QUARTER)
const int BLOCKS = 4;
#elif defined(OVERLAP)
const int BLOCKS = 2;
#else
const int BLOCKS = 1;
#endif

// Turns to the next of the four diagonal directions.
vec2 turned(vec2 diagonal) {
  return vec2(-diagonal.y, diagonal.x);
}

// Four blocks lie around the centre, and WIDE adds the next one along each diagonal. That keeps a light's position.
vec2 blockAt(vec2 centre, vec2 diagonal, int block) {
#ifdef WIDE
  return 1.0 - abs(1.0 - abs(centre + diagonal * (block < 4 ? 1.0 : 3.0) * sceneSize.zw));
#elif defined(QUARTER)
  return centre + diagonal * sceneSize.zw;
#else
  return centre + (float(block) - 0.5 * float(BLOCKS - 1)) * sceneSize.zw;
#endif
}

float blockWeight(int block) {
  return BLOCKS < 8 ? 1.0 / float(BLOCKS) : block < 4 ? 0.1875 : 0.0625;
}

#ifdef MEAN_READS
vec2 diagonalOf(int block) {
  return vec2(ivec2(block & 1, (block >> 1) & 1)) * 2.0 - 1.0;
}

vec4 blockMean(vec2 uv, int block) {
  return textureLod(sceneSampler, blockAt(uv, diagonalOf(block), block), 0.0);
}

// As bits, NaN and negative values lie above all others.
uvec3 higher(vec4 one, vec4 other) {
  return max(floatBitsToUint(one.rgb), floatBitsToUint(other.rgb));
}

// One bilinear read gives a block's mean. Returns false if the means are not enough, and each pixel has to be read.
bool lightFromMeans(vec2 uv, float scale, out vec3 light) {
  vec4 a = blockMean(uv, 0);
#if defined(WIDE) || defined(QUARTER)
  vec4 b = blockMean(uv, 1);
  vec4 c = blockMean(uv, 2);
  vec4 d = blockMean(uv, 3);
  uvec3 highest = max(higher(a, b), higher(c, d));
  vec3 lowest = min(min(a, b), min(c, d)).rgb;
  vec4 mean = a + b + c + d;
#ifdef WIDE
  vec4 e = blockMean(uv, 4);
  vec4 f = blockMean(uv, 5);
  vec4 g = blockMean(uv, 6);
  vec4 h = blockMean(uv, 7);
  highest = max(highest, max(higher(e, f), higher(g, h)));
  lowest = min(lowest, min(min(e, f), min(g, h)).rgb);
  mean = 0.0625 * (3.0 * mean + e + f + g + h);
#else
  mean *= 0.25;
#endif
#elif defined(OVERLAP)
  vec4 b = blockMean(uv, 1);
  uvec3 highest = higher(a, b);
#else
  uvec3 highest = floatBitsToUint(a.rgb);
#endif
  uint top = max(highest.r, max(highest.g, highest.b));
  bool isDark = top <= floatBitsToUint(limits.z * min(scale, 1.0) / max(exposureFor(1.0), 1.0));

#if (defined(WIDE) || defined(QUARTER)) && !defined(EXPOSED)
  // Where the blocks are alike, the threshold is applied once, to their mean.
  bool isClear = isDark || (peak(uintBitsToFloat(highest) - lowest) < 0.2 * uintBitsToFloat(top));
#ifdef DECODE
  light = aboveThreshold(decodePixel(mean), scale);
#else
  light = aboveThreshold(mean.rgb, scale);
#endif
#elif defined(DECODE) || defined(EXPOSED)
  bool isClear = isDark;
  light = vec3(0.0);
#else
  bool isClear = true;
  light = aboveThreshold(a.rgb, scale);
#ifdef OVERLAP
  light = 0.5 * (light + aboveThreshold(b.rgb, scale));
#endif
#endif
  return isClear && (top < floatBitsToUint(limits.w));
}

#ifdef SELECTION
float selectedMeans(vec2 uv) {
  float sum = 0.0;
  for (int block = 0; block < BLOCKS; block++) {
    sum += peak(textureLod(selectedSampler, blockAt(uv, diagonalOf(block), block), 0.0).rgb);
  }
  return sum;
}
#endif

vec3 blocksLight(vec2 uv, float scale) {
  vec3 light;
  bool isKnown = lightFromMeans(uv, scale, light);
#ifdef SELECTION
  isKnown = isKnown && (selectedMeans(uv) <= 0.0);
#endif
  light = isKnown ? light : vec3(0.0);
  vec2 diagonal = vec2(1.0);
  int last = isKnown ? -1 : 3;
  // The bounds are not constant, which keeps compilers from unrolling the 32 reads.
  for (int block = isKnown ? -1 : BLOCKS - 1; block >= 0; block--) {
    vec2 centre = blockAt(uv, diagonal, block);
    vec3 sum = vec3(0.0);
    vec3 chosen = vec3(0.0);
    // After four turns, the diagonal is the block's again.
    for (int pixel = last; pixel >= 0; pixel--) {
      sum += splitPixel(inPicture(centre + diagonal * (0.5 * sceneSize.zw)), chosen);
      diagonal = turned(diagonal);
    }
    light += blockWeight(block) * (aboveThreshold(0.25 * sum, scale) + 0.25 * chosen);
    diagonal = turned(diagonal);
  }
  return light;
}
#else
vec3 blocksLight(vec2 uv, float scale) {
  vec3 light = vec3(0.0);
  vec2 diagonal = vec2(1.0);
  for (int block = 0; block < BLOCKS; block++) {
    light += blockWeight(block) * blockLight(blockAt(uv, diagonal, block), scale);
    diagonal = turned(diagonal);
  }
  return light;
}
#endif

vec3 prefiltered(vec2 uv, float scale) {
#ifdef SELECTION
  // Each of the two kinds of light may reach the cap.
  return min(blocksLight(uv, scale), 65000.0);
#else
  return blocksLight(uv, scale);
#endif
}
