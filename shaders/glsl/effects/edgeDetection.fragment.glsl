#include "../include/pixels.glsl"
uniform sampler2D textureSampler;
uniform vec2 texelSize;
uniform float edgeOnly;
uniform vec3 edgeColor;
uniform vec3 backgroundColor;
varying vec2 vUV;

float luminanceAt(float x, float y) {
  vec3 color = min(finite(texture2D(textureSampler, vUV + vec2(x, y) * texelSize).rgb), 1.0);
#ifdef ENCODE
  color = encodeGamma(color);
#endif
  return dot(color, vec3(0.2125, 0.7154, 0.0721));
}

void main() {
  // This is a Sobel filter. Each corner is read once and used for both directions.
  float rising = luminanceAt(1.0, 1.0) - luminanceAt(-1.0, -1.0);
  float falling = luminanceAt(1.0, -1.0) - luminanceAt(-1.0, 1.0);
  float across = rising + falling + 2.0 * (luminanceAt(1.0, 0.0) - luminanceAt(-1.0, 0.0));
  float upright = rising - falling + 2.0 * (luminanceAt(0.0, 1.0) - luminanceAt(0.0, -1.0));
  vec4 base = mix(texture2D(textureSampler, vUV), vec4(backgroundColor, 1.0), edgeOnly);
  gl_FragColor = mix(base, vec4(edgeColor, 1.0), min(1.0, abs(across) + abs(upright)));
}
