#include "light.wgsl"

// The mean light of the 2x2 pixels around uv.
fn blockLight(uv: vec2f, scale: f32) -> vec3f {
  let margin = 0.5 * uniforms.sceneSize.zw;
  let low = inPicture(uv - margin);
  let high = inPicture(uv + margin);
#ifdef CONSERVING
  // The composite takes this light away pixel by pixel, so it is found pixel by pixel.
  return 0.25 * (pixelLight(low, scale) + pixelLight(vec2f(high.x, low.y), scale)
    + pixelLight(vec2f(low.x, high.y), scale) + pixelLight(high, scale));
#else
  var chosen = vec3f(0.0);
  let plain = splitPixel(low, &chosen) + splitPixel(vec2f(high.x, low.y), &chosen)
    + splitPixel(vec2f(low.x, high.y), &chosen) + splitPixel(high, &chosen);
  return aboveThreshold(0.25 * plain, scale) + 0.25 * chosen;
#endif
}

// The prefilter averages blocks, and applies the threshold to each one.
#if defined(WIDE)
const BLOCKS = 8;
#elif defined(QUARTER)
const BLOCKS = 4;
#elif defined(OVERLAP)
const BLOCKS = 2;
#else
const BLOCKS = 1;
#endif

// Turns to the next of the four diagonal directions.
fn turned(diagonal: vec2f) -> vec2f {
  return vec2f(-diagonal.y, diagonal.x);
}

// Four blocks lie around the centre, and WIDE adds the next one along each diagonal. That keeps a light's position.
fn blockAt(centre: vec2f, diagonal: vec2f, block: i32) -> vec2f {
#ifdef WIDE
  return 1.0 - abs(1.0 - abs(centre + diagonal * (select(3.0, 1.0, block < 4)) * uniforms.sceneSize.zw));
#elif defined(QUARTER)
  return centre + diagonal * uniforms.sceneSize.zw;
#else
  return centre + (f32(block) - 0.5 * f32(BLOCKS - 1)) * uniforms.sceneSize.zw;
#endif
}

fn blockWeight(block: i32) -> f32 {
  return select(select(0.0625, 0.1875, block < 4), 1.0 / f32(BLOCKS), BLOCKS != 8);
}

#ifdef MEAN_READS
fn diagonalOf(block: i32) -> vec2f {
  return vec2f(vec2i(block & 1, (block >> 1) & 1)) * 2.0 - 1.0;
}

fn blockMean(uv: vec2f, block: i32) -> vec4f {
  return textureSampleLevel(sceneSampler, sceneSamplerSampler, blockAt(uv, diagonalOf(block), block), 0.0);
}

// As bits, NaN and negative values lie above all others.
fn higher(one: vec4f, other: vec4f) -> vec3u {
  return max(bitcast<vec3u>(one.rgb), bitcast<vec3u>(other.rgb));
}

// One bilinear read gives a block's mean. Returns false if the means are not enough, and each pixel has to be read.
fn lightFromMeans(uv: vec2f, scale: f32, light: ptr<function, vec3f>) -> bool {
  let a = blockMean(uv, 0);
#if defined(WIDE) || defined(QUARTER)
  let b = blockMean(uv, 1);
  let c = blockMean(uv, 2);
  let d = blockMean(uv, 3);
  var highest = max(higher(a, b), higher(c, d));
  var lowest = min(min(a, b), min(c, d)).rgb;
  var mean = a + b + c + d;
#ifdef WIDE
  let e = blockMean(uv, 4);
  let f = blockMean(uv, 5);
  let g = blockMean(uv, 6);
  let h = blockMean(uv, 7);
  highest = max(highest, max(higher(e, f), higher(g, h)));
  lowest = min(lowest, min(min(e, f), min(g, h)).rgb);
  mean = 0.0625 * (3.0 * mean + e + f + g + h);
#else
  mean *= 0.25;
#endif
#elif defined(OVERLAP)
  let b = blockMean(uv, 1);
  let highest = higher(a, b);
#else
  let highest = bitcast<vec3u>(a.rgb);
#endif
  let top = max(highest.r, max(highest.g, highest.b));
  let isDark = top <= bitcast<u32>(uniforms.limits.z * min(scale, 1.0) / max(exposureFor(1.0), 1.0));

#if (defined(WIDE) || defined(QUARTER)) && !defined(EXPOSED)
  // Where the blocks are alike, the threshold is applied once, to their mean.
  let isClear = isDark | (peak(bitcast<vec3f>(highest) - lowest) < 0.2 * bitcast<f32>(top));
#ifdef DECODE
  (*light) = aboveThreshold(decodePixel(mean), scale);
#else
  (*light) = aboveThreshold(mean.rgb, scale);
#endif
#elif defined(DECODE) || defined(EXPOSED)
  let isClear = isDark;
  (*light) = vec3f(0.0);
#else
  let isClear = true;
  (*light) = aboveThreshold(a.rgb, scale);
#ifdef OVERLAP
  (*light) = 0.5 * ((*light) + aboveThreshold(b.rgb, scale));
#endif
#endif
  return isClear & (top < bitcast<u32>(uniforms.limits.w));
}

#ifdef SELECTION
var selectedSamplerSampler: sampler;

fn selectedMeans(uv: vec2f) -> f32 {
  var sum = 0.0;
  for (var block = 0; block < BLOCKS; block++) {
    sum += peak(textureSampleLevel(selectedSampler, selectedSamplerSampler, blockAt(uv, diagonalOf(block), block), 0.0).rgb);
  }
  return sum;
}
#endif

fn blocksLight(uv: vec2f, scale: f32) -> vec3f {
  var light: vec3f;
  var isKnown = lightFromMeans(uv, scale, &light);
#ifdef SELECTION
  isKnown = isKnown & (selectedMeans(uv) <= 0.0);
#endif
  light = select(vec3f(0.0), light, isKnown);
  var diagonal = vec2f(1.0);
  let last = select(3, -1, isKnown);
  // The bounds are not constant, which keeps compilers from unrolling the 32 reads.
  for (var block = select(BLOCKS - 1, -1, isKnown); block >= 0; block--) {
    let centre = blockAt(uv, diagonal, block);
    var sum = vec3f(0.0);
    var chosen = vec3f(0.0);
    // After four turns, the diagonal is the block's again.
    for (var pixel = last; pixel >= 0; pixel--) {
      sum += splitPixel(inPicture(centre + diagonal * (0.5 * uniforms.sceneSize.zw)), &chosen);
      diagonal = turned(diagonal);
    }
    light += blockWeight(block) * (aboveThreshold(0.25 * sum, scale) + 0.25 * chosen);
    diagonal = turned(diagonal);
  }
  return light;
}
#else
fn blocksLight(uv: vec2f, scale: f32) -> vec3f {
  var light = vec3f(0.0);
  var diagonal = vec2f(1.0);
  for (var block = 0; block < BLOCKS; block++) {
    light += blockWeight(block) * blockLight(blockAt(uv, diagonal, block), scale);
    diagonal = turned(diagonal);
  }
  return light;
}
#endif

fn prefiltered(uv: vec2f, scale: f32) -> vec3f {
#ifdef SELECTION
  // Each of the two kinds of light may reach the cap.
  return min(blocksLight(uv, scale), vec3f(65000.0));
#else
  return blocksLight(uv, scale);
#endif
}
