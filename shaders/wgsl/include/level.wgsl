// Every WebGPU device has half-float targets, so levels are never 8-bit here.
fn readLevel(level: texture_2d<f32>, bilinear: sampler, uv: vec2f) -> vec3f {
  return textureSampleLevel(level, bilinear, uv, 0.0).rgb;
}

fn levelTexel(color: vec3f) -> vec4f {
  var stored = color;
#ifdef PACKED_LEVELS
  // Some devices truncate to R11G11B10, which would dim and yellow the halo pass by pass.
  stored = bitcast<vec3f>((bitcast<vec3u>(color) + vec3u(0x10000u, 0x10000u, 0x20000u)) & vec3u(0xfffe0000u, 0xfffe0000u, 0xfffc0000u));
  stored = min(stored, vec3f(64512.0));
#endif
  return vec4f(stored, 1.0);
}

// Reflects at the picture's edges (lower corner in xy, upper in zw), so no light is lost or gained there.
fn reflectInto(edges: vec4f, uv: vec2f) -> vec2f {
  return edges.zw - abs(edges.zw - edges.xy - abs(uv - edges.xy));
}
