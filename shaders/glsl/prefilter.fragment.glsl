#include "include/lightInputs.glsl"
#include "include/prefilter.glsl"
#include "include/level.glsl"
varying vec2 vSource;

void main() {
  gl_FragColor = levelTexel(prefiltered(vSource, thresholdScale()));
}
