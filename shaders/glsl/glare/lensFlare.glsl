// The lens flare's part of the join. The discs have a black border, so nothing wraps or smears.
uniform sampler2D discSampler;
uniform vec4 discMap; // from positions to UVs
uniform vec3 discLimits; // where the discs end, and the number of ghosts
uniform vec4 ghosts[9]; // gain, and 1 over the signed scale; the largest comes first
uniform vec4 ringRadii; // of each channel, and 1 over the ring's half width
uniform vec4 ringFeed; // the centre of its patch, the radius that is read there, and the gain

vec3 discAt(vec2 position) {
  return readLevel(discSampler, position * discMap.xy + discMap.zw);
}

vec3 lensFlareLight(vec2 position) {
  vec3 sum = vec3(0.0);
  vec2 outward = abs(position) / discLimits.xy;
  float farOut = max(outward.x, outward.y);
#if defined(WEBGL2)
  REPEAT(index) {
#else
  for (int index = 0; index < 8; index++) {
#endif
    vec2 origin = position * ghosts[index].a;
    sum += discAt(vec2(min(origin.x, discLimits.x), origin.y)) * ghosts[index].rgb;
    // Smaller ghosts do not reach this far out.
    if (farOut * abs(ghosts[index + 1].a) > 1.0) break;
    LEAVE_AFTER(index, discLimits.z);
  }

  // The ring is brightest across the centre from the light.
  float radius = max(length(position), 1e-6);
  vec3 across = (radius - ringRadii.rgb) * ringRadii.a;
  vec3 band = max(1.0 - across * across, 0.0);
  if (band.r + band.g + band.b > 0.0) {
    sum += discAt(ringFeed.xy - position * (ringFeed.z / radius)) * band * band * band * ringFeed.w;
  }
  return sum;
}
