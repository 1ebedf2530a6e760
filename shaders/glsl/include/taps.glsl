// Reads of a whole picture, alpha included, that keep a bad pixel from spreading.
#include "pixels.glsl"
uniform sampler2D textureSampler;
uniform vec2 tapStep;
varying vec2 vUV;

vec4 tap(float x, float y) {
  vec4 color = texture2D(textureSampler, vUV + vec2(x, y) * tapStep);
  return vec4(min(finite(color.rgb), 65000.0), min(color.a, 1.0));
}
