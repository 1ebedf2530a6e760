#include "light.wgsl"

// The mean light of the 2x2 pixels around uv.
fn blockLight(uv: vec2f, threshold: f32) -> vec3f {
  let margin = 0.5 * uniforms.sceneSize.zw;
  let low = inPicture(uv - margin);
  let high = inPicture(uv + margin);
#ifdef CONSERVING
  // The composite takes this light away pixel by pixel, so it is found pixel by pixel.
  return 0.25 * (pixelLight(low, threshold) + pixelLight(vec2f(high.x, low.y), threshold)
    + pixelLight(vec2f(low.x, high.y), threshold) + pixelLight(high, threshold));
#else
  var chosen = vec3f(0.0);
  let plain = splitPixel(low, &chosen) + splitPixel(vec2f(high.x, low.y), &chosen)
    + splitPixel(vec2f(low.x, high.y), &chosen) + splitPixel(high, &chosen);
  return aboveThreshold(0.25 * plain, threshold) + 0.25 * chosen;
#endif
}

// The prefilter averages blocks, each of which meets the threshold on its own.
#if defined(WIDE)
const BLOCKS = 8;
#elif defined(QUARTER)
const BLOCKS = 4;
#elif defined(OVERLAP)
const BLOCKS = 2;
#else
const BLOCKS = 1;
#endif

// WIDE adds the next block along each diagonal, at a third of the weight. That keeps a light's position.
fn blockAt(centre: vec2f, block: f32) -> vec2f {
#if defined(WIDE) || defined(QUARTER)
  let bits = step(vec3f(0.5), fract(block * vec3f(0.5, 0.25, 0.125)));
  var uv = centre + (2.0 * bits.xy - 1.0) * (1.0 + 2.0 * bits.z) * uniforms.sceneSize.zw;
#else
  var uv = centre + (block - 0.5 * f32(BLOCKS - 1)) * uniforms.sceneSize.zw;
#endif
#ifdef WIDE
  uv = 1.0 - abs(1.0 - abs(uv));
#endif
  return uv;
}

fn blockWeight(block: i32) -> f32 {
  return select(select(0.0625, 0.1875, block < 4), 1.0 / f32(BLOCKS), BLOCKS != 8);
}

#ifdef MEAN_READS
fn blockMean(uv: vec2f, block: f32) -> vec4f {
  return textureSampleLevel(sceneSampler, sceneSamplerSampler, blockAt(uv, block), 0.0);
}

// As bits, NaN and negative values lie above all others.
fn higher(one: vec4f, other: vec4f) -> vec3u {
  return max(bitcast<vec3u>(one.rgb), bitcast<vec3u>(other.rgb));
}

// One bilinear read gives a block's mean. Returns false if the means do not tell the light, and the pixels need a look.
fn lightFromMeans(uv: vec2f, threshold: f32, light: ptr<function, vec3f>) -> bool {
  let a = blockMean(uv, 0.0);
#if defined(WIDE) || defined(QUARTER)
  let b = blockMean(uv, 1.0);
  let c = blockMean(uv, 2.0);
  let d = blockMean(uv, 3.0);
  var highest = max(higher(a, b), higher(c, d));
  var lowest = min(min(a, b), min(c, d)).rgb;
  var mean = 0.25 * (a + b + c + d);
#ifdef WIDE
  let e = blockMean(uv, 4.0);
  let f = blockMean(uv, 5.0);
  let g = blockMean(uv, 6.0);
  let h = blockMean(uv, 7.0);
  highest = max(highest, max(higher(e, f), higher(g, h)));
  lowest = min(lowest, min(min(e, f), min(g, h)).rgb);
  mean = 0.75 * mean + 0.0625 * (e + f + g + h);
#endif
#elif defined(OVERLAP)
  let b = blockMean(uv, 1.0);
  let highest = higher(a, b);
#else
  let highest = bitcast<vec3u>(a.rgb);
#endif
  let top = max(highest.r, max(highest.g, highest.b));
  // Decoding gamma never adds light, so blocks below the knee give none.
  var dark = threshold * (1.0 - uniforms.curve.y);
#if defined(DECODE) && defined(MIXED)
  dark = min(dark, encodeMixed(vec3f(dark), vec3f(1.0)).r);
#endif
  let isDark = top <= bitcast<u32>(dark);

#if defined(WIDE) || defined(QUARTER)
  // Where the picture is even, all blocks can meet the threshold as one.
  let isClear = isDark | (peak(bitcast<vec3f>(highest) - lowest) < 0.2 * bitcast<f32>(top));
#ifdef DECODE
  mean = vec4f(decodePixel(mean), mean.a);
#endif
  *light = aboveThreshold(mean.rgb, threshold);
#elif defined(DECODE)
  let isClear = isDark;
#else
  let isClear = true;
  *light = aboveThreshold(a.rgb, threshold);
#ifdef OVERLAP
  *light = 0.5 * (*light + aboveThreshold(b.rgb, threshold));
#endif
#endif
  return isClear & (top < bitcast<u32>(0.25 * uniforms.curve.z));
}

#ifdef SELECTION
var selectedSamplerSampler: sampler;

fn selectedMean(uv: vec2f, block: i32) -> f32 {
  if (block >= BLOCKS) {
    return 0.0;
  }
  return peak(textureSampleLevel(selectedSampler, selectedSamplerSampler, blockAt(uv, f32(block)), 0.0).rgb);
}

fn selectedMeans(uv: vec2f, first: i32) -> f32 {
  return selectedMean(uv, first) + selectedMean(uv, first + 1) + selectedMean(uv, first + 2) + selectedMean(uv, first + 3);
}
#endif

fn blocksLight(uv: vec2f, threshold: f32) -> vec3f {
  var light = vec3f(0.0);
  var isKnown = lightFromMeans(uv, threshold, &light);
#ifdef SELECTION
  isKnown = isKnown & (selectedMeans(uv, 0) + selectedMeans(uv, 4) <= 0.0);
#endif
  light = select(vec3f(0.0), light, isKnown);
  // Loops of small steps, not a branch: a software rasterizer pays for one step even when there are none.
  for (var block = select(BLOCKS - 1, -1, isKnown); block >= 0; block--) {
    let centre = blockAt(uv, f32(block));
    var sum = vec3f(0.0);
    var chosen = vec3f(0.0);
    for (var pixel = select(3, -1, isKnown); pixel >= 0; pixel--) {
      sum += splitPixel(inPicture(centre + (vec2f(vec2i(pixel & 1, pixel >> 1)) - 0.5) * uniforms.sceneSize.zw), &chosen);
    }
    light += blockWeight(block) * (aboveThreshold(0.25 * sum, threshold) + 0.25 * chosen);
  }
  return light;
}
#else
fn blocksLight(uv: vec2f, threshold: f32) -> vec3f {
  var light = vec3f(0.0);
  for (var block = 0; block < BLOCKS; block++) {
    light += blockWeight(block) * blockLight(blockAt(uv, f32(block)), threshold);
  }
  return light;
}
#endif

fn prefiltered(uv: vec2f, threshold: f32) -> vec3f {
  return min(blocksLight(uv, threshold), vec3f(65000.0));
}
