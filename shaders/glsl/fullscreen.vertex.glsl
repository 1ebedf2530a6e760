attribute vec2 position;
uniform vec4 sourceMap;
varying vec2 vUV;
varying vec2 vSource;
#if defined(HALO) && defined(MIXED)
uniform vec3 noiseShape;
varying float vNoise;
#endif
#ifdef FAR_PLANE
uniform float farDepth;
#endif

void main() {
  // Folds Babylon's quad into one oversized triangle and one empty one: no diagonal seam to shade twice.
  vec2 corner = position.x > 0.0 ? vec2(3.0, 1.0) : vec2(-1.0, position.y > 0.0 ? 1.0 : -3.0);
  vUV = corner * 0.5 + 0.5;
  vSource = vUV * sourceMap.xy + sourceMap.zw;
  gl_Position = vec4(corner, 0.0, 1.0);
#if defined(HALO) && defined(MIXED)
  vNoise = dot(vUV, noiseShape.xy);
#endif
#ifdef FAR_PLANE
  gl_Position.z = farDepth;
#endif
}
