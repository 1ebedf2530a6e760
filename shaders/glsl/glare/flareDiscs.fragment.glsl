// Spreads each strong light into an out-of-focus disc. A patch beside the discs holds the light that feeds the ring.
#include "source.glsl"
uniform sampler2D finerSampler;
uniform vec4 finerMap;
uniform float finerShare; // blends two levels, so that discs are equally soft at every size
uniform vec4 coarseGrid; // a texel's centre, its size, and its area over a disc's
uniform vec3 ringPatch; // its centre and half its size
uniform vec2 thresholds; // for discs, and for coarse texels
uniform vec3 rimGain;
varying vec2 vSource;

const float RING_REACH = 0.5;
const float SURROUND_REACH = 0.15;

// The threshold sets in gently, so that a flare never switches on. Nothing passes below it, where plain white lies.
vec3 strong(vec3 light, float threshold) {
  float brightness = max(light.r, max(light.g, light.b));
  float excess = max(brightness - 0.5 * threshold, 0.0);
  float kept = excess < threshold ? 0.5 * excess * excess / threshold : brightness - threshold;
  kept *= smoothstep(threshold, 1.5 * threshold + 1e-9, brightness);
  return light * (kept / max(brightness, 1e-9));
}

vec3 read(sampler2D level, vec4 map, float x, float y) {
  return lightAt(level, map, vSource + vec2(x, y), 0.12);
}

vec3 discOf(sampler2D level, vec4 map) {
  return ($INNER + ($RIM) * rimGain) / (19.0 + 18.0 * rimGain);
}

float brightnessAt(vec2 position) {
  vec3 light = coarseAt(position);
  return max(light.r, max(light.g, light.b));
}

// The ring's threshold is low, since a lamp is spread thin by then. Light that goes on to both sides is no lamp, so it
// must pass the discs' threshold.
vec3 strongCoarse(vec2 position) {
  vec3 light = coarseAt(position);
  if (light.r + light.g + light.b <= thresholds.y) {
    return vec3(0.0);
  }
  vec2 reach = vec2(SURROUND_REACH, 0.0);
  float across = min(brightnessAt(position - reach), brightnessAt(position + reach));
  float upright = min(brightnessAt(position - reach.yx), brightnessAt(position + reach.yx));
  return strong(light, thresholds.y + min(2.0 * max(across, upright), thresholds.x));
}

vec3 ringLight(vec2 centre, float count) {
  vec2 first = coarseGrid.xy + ceil((centre - RING_REACH - coarseGrid.xy) / coarseGrid.z) * coarseGrid.z;
  vec3 sum = vec3(0.0);
  REPEAT(row) {
    REPEAT(column) {
      vec2 position = first + vec2(column, row) * coarseGrid.z;
      vec2 away = (position - centre) / RING_REACH;
      float weight = max(1.0 - dot(away, away), 0.0);
      sum += strongCoarse(position) * (weight * weight * borderFade(position, 0.05, 0.25));
      LEAVE_AFTER(column, count);
    }
    LEAVE_AFTER(row, count);
  }
  return count > 0.0 ? sum * coarseGrid.w : vec3(0.0);
}

void main() {
  vec3 disc = vec3(0.0);
  if (isLitNear(vSource, thresholds.x / 128.0)) {
    disc = discOf(levelSampler, levelMap);
    if (finerShare > 0.0) {
      disc = mix(disc, discOf(finerSampler, finerMap), finerShare);
    }
  }

  vec2 inPatch = (vSource - ringPatch.xy) / ringPatch.z;
  float count = max(abs(inPatch.x), abs(inPatch.y)) < 1.0 ? 2.0 * RING_REACH / coarseGrid.z : 0.0;
  gl_FragColor = levelTexel(min(strong(disc, thresholds.x) + ringLight(0.2 * inPatch, count), 65000.0));
}
