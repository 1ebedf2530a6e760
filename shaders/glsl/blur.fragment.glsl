#include "include/level.glsl"
uniform sampler2D textureSampler;
uniform vec2 tapStep;
uniform vec4 edges;
varying vec2 vSource;

// The weighted colour, with the weight in alpha.
vec4 tap(float x, float y, float weight) {
  vec3 color = readLevel(textureSampler, reflectInto(edges, vSource + vec2(x, y) * tapStep));
#ifdef ANTI_FLICKER
  // Karis's average, which keeps a lone bright texel from dominating its neighbours.
  weight /= 1.0 + max(color.r, max(color.g, color.b));
#endif
  return vec4(color, 1.0) * weight;
}

void main() {
  vec4 sum = $TAPS;
#ifdef ANTI_FLICKER
  sum /= sum.a;
#endif
  gl_FragColor = levelTexel(sum.rgb);
}
