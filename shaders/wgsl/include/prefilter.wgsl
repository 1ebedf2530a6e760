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
#if defined(QUARTER)
const BLOCKS = 4;
#elif defined(OVERLAP)
const BLOCKS = 2;
#else
const BLOCKS = 1;
#endif

fn blockOffset(block: f32) -> vec2f {
#if defined(QUARTER)
  return (2.0 * vec2f(block - 2.0 * step(2.0, block), step(2.0, block)) - 1.0) * uniforms.sceneSize.zw;
#else
  return (block - 0.5 * f32(BLOCKS - 1)) * uniforms.sceneSize.zw;
#endif
}

#ifdef MEAN_READS
fn blockMean(uv: vec2f, block: i32) -> vec3f {
  if (block >= BLOCKS) {
    return vec3f(0.0);
  }
  return textureSampleLevel(sceneSampler, sceneSamplerSampler, uv + blockOffset(f32(block)), 0.0).rgb;
}

// One bilinear read gives a block's mean. Only if a mean is NaN, negative or near the cap do its pixels need a look.
fn blocksLight(uv: vec2f, threshold: f32) -> vec3f {
  var means = mat4x3f(blockMean(uv, 0), blockMean(uv, 1), blockMean(uv, 2), blockMean(uv, 3));
  let highest = max(max(bitcast<vec3u>(means[0]), bitcast<vec3u>(means[1])), max(bitcast<vec3u>(means[2]), bitcast<vec3u>(means[3])));
  var limit = 0.25 * uniforms.curve.z;
#ifdef DECODE
  // Decoding never adds light, so a block below the knee gives none. All others must be decoded pixel by pixel.
  limit = min(limit, max(threshold * (1.0 - uniforms.curve.y), 1e-6));
#endif
  let suspect = max(highest.r, max(highest.g, highest.b)) >= bitcast<u32>(limit);
  if (suspect) {
    means = mat4x3f();
  }
  // A loop of small steps, not a branch: a software rasterizer pays for one step even when there are none.
  for (var pixel = select(-1, 4 * BLOCKS - 1, suspect); pixel >= 0; pixel--) {
    let at = uv + blockOffset(f32(pixel >> 2)) + (vec2f(vec2i(pixel & 1, (pixel >> 1) & 1)) - 0.5) * uniforms.sceneSize.zw;
    let color = capped(sceneLight(inPicture(at)));
    // Weights instead of an index, which would move the matrix out of registers.
    let weights = 0.25 * vec4f(vec4i(pixel >> 2) == vec4i(0, 1, 2, 3));
    means += mat4x3f(color * weights.x, color * weights.y, color * weights.z, color * weights.w);
  }
  var light = aboveThreshold(means[0], threshold);
  if (BLOCKS > 1) {
    light += aboveThreshold(means[1], threshold);
  }
  if (BLOCKS > 2) {
    light += aboveThreshold(means[2], threshold) + aboveThreshold(means[3], threshold);
  }
  return light;
}
#else
fn blocksLight(uv: vec2f, threshold: f32) -> vec3f {
  var light = vec3f(0.0);
  for (var block = 0; block < BLOCKS; block++) {
    light += blockLight(uv + blockOffset(f32(block)), threshold);
  }
  return light;
}
#endif

fn prefiltered(uv: vec2f, threshold: f32) -> vec3f {
  return min(blocksLight(uv, threshold) / f32(BLOCKS), vec3f(65000.0));
}
