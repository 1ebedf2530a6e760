// Covers only the part of the atlas that is in use.
attribute vec2 position;
uniform vec4 usedPart; // in texels, and as a share of the atlas
varying vec2 vTexel;

void main() {
  vec2 corner = position * 0.5 + 0.5;
  vTexel = corner * usedPart.xy;
  gl_Position = vec4(corner * usedPart.zw * 2.0 - 1.0, 0.0, 1.0);
}
