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

// The threshold sets in gently, so that a flare never switches on.
fn strong(light: vec3f, threshold: f32) -> vec3f {
  let brightness = max(light.r, max(light.g, light.b));
  let excess = max(brightness - 0.5 * threshold, 0.0);
  let kept = select(brightness - threshold, 0.5 * excess * excess / threshold, excess < threshold);
  return light * (kept / max(brightness, 1e-9));
}

fn read(level: texture_2d<f32>, map: vec4f, x: f32, y: f32) -> vec3f {
  return lightAt(level, map, fragmentInputs.vSource + vec2f(x, y), 0.12);
}

fn discOf(level: texture_2d<f32>, map: vec4f) -> vec3f {
  return ($INNER + ($RIM) * uniforms.rimGain) / (19.0 + 18.0 * uniforms.rimGain);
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
      sum += strong(coarseAt(position), uniforms.thresholds.y) * (weight * weight * borderFade(position, 0.05, 0.25));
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
