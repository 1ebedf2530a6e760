// A pixel of a picture that lies over the page or over another picture, as premultiplied alpha.
// Its covered and its open part go through the image processing separately.
vec4 seeThrough(vec4 texel, vec3 light, vec3 halo, float noise) {
  float alpha = min(texel.a, 1.0);
  vec3 uncovered = alpha > 0.0 ? vec3(0.0) : light;
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  vec3 covered = toLight(texel.rgb / max(alpha, 1e-2)) * (light / max(toLight(texel.rgb), vec3(1e-9)));
#else
  vec3 covered = light / max(alpha, 1e-4);
#endif
  // Gamma lifts the faintest light into a haze, which would show the canvas's outline on the page.
  vec3 open = adjusted(toDisplay(uncovered, halo)) * smoothstep(0.0, 0.004, peak(uncovered + halo));
  vec3 shown = adjusted(toDisplay(covered, halo));
  vec3 color = mix(open, shown, alpha) + noise;
  float coverage = mix(min(peak(open), 1.0), 1.0, alpha);
  if (alpha <= 0.0) {
    coverage = max(coverage, min(peak(color), 1.0));
  }
#if defined(DECODE) && !defined(HALO_ONLY)
  if (alpha > 0.0) {
    // Additive blending leaves more colour than alpha, which a canvas adds to the page.
    color += shown * (clamp(texel.rgb, vec3(alpha), vec3(1.0)) - alpha);
  } else {
    // What the scene added without alpha covers nothing.
    coverage = max(coverage - max(peak(texel.rgb), 0.0), 0.0);
  }
#endif
  return vec4(color, coverage);
}
