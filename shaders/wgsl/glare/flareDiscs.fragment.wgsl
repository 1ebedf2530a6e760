// Spreads each strong light into an out-of-focus disc. A patch beside the discs holds the light that feeds the ring.
#include "source.wgsl"
var finerSampler: texture_2d<f32>;
uniform finerMap: vec4f;
uniform finerShare: f32; // blends two levels, so that discs are equally soft at every size
uniform coarseGrid: vec4f; // a texel's centre, its size, and its area over a disc's
uniform ringPatch: vec3f; // its centre and half its size
uniform thresholds: vec2f; // for discs, and for coarse texels
uniform rimGain: vec3f;
varying vSource: vec2f;

const RING_REACH = 0.5;
const SURROUND_REACH = 0.15;

// The threshold sets in gently, so that a flare never switches on. Nothing passes below it, where plain white lies.
fn strong(light: vec3f, threshold: f32) -> vec3f {
  let brightness = max(light.r, max(light.g, light.b));
  let excess = max(brightness - 0.5 * threshold, 0.0);
  var kept = select(brightness - threshold, 0.5 * excess * excess / threshold, excess < threshold);
  kept *= smoothstep(threshold, 1.5 * threshold + 1e-9, brightness);
  return light * (kept / max(brightness, 1e-9));
}

fn read(level: texture_2d<f32>, map: vec4f, x: f32, y: f32) -> vec3f {
  return lightAt(level, map, fragmentInputs.vSource + vec2f(x, y), 0.12);
}

fn discOf(level: texture_2d<f32>, map: vec4f) -> vec3f {
  return ($INNER + ($RIM) * uniforms.rimGain) / (19.0 + 18.0 * uniforms.rimGain);
}

fn brightnessAt(position: vec2f) -> f32 {
  let light = coarseAt(position);
  return max(light.r, max(light.g, light.b));
}

// The ring's threshold is low, since a lamp is spread thin by then. Light that goes on to both sides is no lamp, so it
// must pass the discs' threshold.
fn strongCoarse(position: vec2f) -> vec3f {
  let thresholds = uniforms.thresholds;
  let light = coarseAt(position);
  if (light.r + light.g + light.b <= thresholds.y) {
    return vec3f(0.0);
  }
  let reach = vec2f(SURROUND_REACH, 0.0);
  let across = min(brightnessAt(position - reach), brightnessAt(position + reach));
  let upright = min(brightnessAt(position - reach.yx), brightnessAt(position + reach.yx));
  return strong(light, thresholds.y + min(2.0 * max(across, upright), thresholds.x));
}

fn ringLight(centre: vec2f, count: f32) -> vec3f {
  let grid = uniforms.coarseGrid;
  let first = grid.xy + ceil((centre - RING_REACH - grid.xy) / grid.z) * grid.z;
  var sum = vec3f(0.0);
  for (var row = 0.0; row < count; row += 1.0) {
    for (var column = 0.0; column < count; column += 1.0) {
      let position = first + vec2f(column, row) * grid.z;
      let away = (position - centre) / RING_REACH;
      let weight = max(1.0 - dot(away, away), 0.0);
      sum += strongCoarse(position) * (weight * weight * borderFade(position, 0.05, 0.25));
    }
  }
  return sum * grid.w;
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var disc = vec3f(0.0);
  if (isLitNear(input.vSource, uniforms.thresholds.x / 128.0)) {
    disc = discOf(levelSampler, uniforms.levelMap);
    if (uniforms.finerShare > 0.0) {
      disc = mix(disc, discOf(finerSampler, uniforms.finerMap), uniforms.finerShare);
    }
  }

  let inPatch = (input.vSource - uniforms.ringPatch.xy) / uniforms.ringPatch.z;
  let count = select(0.0, 2.0 * RING_REACH / uniforms.coarseGrid.z, max(abs(inPatch.x), abs(inPatch.y)) < 1.0);
  fragmentOutputs.color = levelTexel(min(strong(disc, uniforms.thresholds.x) + ringLight(0.2 * inPatch, count), vec3f(65000.0)));
}
