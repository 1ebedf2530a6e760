// The halo at its intensity, plus the light of the effects.
#include "common.glsl"
#include "../include/adaptation.glsl"
uniform sampler2D haloSampler;
uniform vec3 haloStrength; // the intensity, its limit, and the sum of the level weights
#ifdef ADAPTIVE
uniform sampler2D adaptationSampler;
#endif
varying vec2 vUV;
varying vec2 vSource;

$FUNCTIONS

void main() {
  float strength = haloStrength.x;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
  vec3 halo = readLevel(haloSampler, vSource) * (min(strength, haloStrength.y) * haloStrength.z);
  vec2 position = (2.0 * vUV - 1.0) * halfPicture;
  gl_FragColor = levelTexel(min(halo + $CALLS, 65000.0));
}
