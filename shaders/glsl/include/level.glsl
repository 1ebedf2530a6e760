// Fragment shaders default to 16-bit integers on phones, too few for a float's bits.
precision highp int;
precision highp sampler2D;

// 8-bit levels hold square roots, which keeps a dim halo from breaking into steps.
vec3 readLevel(sampler2D level, vec2 uv) {
#if defined(WEBGL2)
  vec3 color = textureLod(level, uv, 0.0).rgb;
#else
  vec3 color = texture2D(level, uv).rgb;
#endif
#ifdef BYTE_LEVELS
  color *= color;
#endif
  return color;
}

vec4 levelTexel(vec3 color) {
#ifdef BYTE_LEVELS
  color = sqrt(color);
#endif
#ifdef PACKED_LEVELS
  // Some devices truncate to R11G11B10, which would dim and yellow the halo pass by pass.
  color = uintBitsToFloat((floatBitsToUint(color) + uvec3(0x10000u, 0x10000u, 0x20000u)) & uvec3(0xfffe0000u, 0xfffe0000u, 0xfffc0000u));
  color = min(color, 64512.0);
#endif
  return vec4(color, 1.0);
}

// Reflects at the picture's edges (lower corner in xy, upper in zw), so no light is lost or gained there.
vec2 reflectInto(vec4 edges, vec2 uv) {
  return edges.zw - abs(edges.zw - edges.xy - abs(uv - edges.xy));
}
