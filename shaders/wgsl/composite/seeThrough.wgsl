// A pixel of a picture that lies over the page or over another picture, as premultiplied alpha.
// Its covered and its open part go through the image processing separately.
fn seeThrough(texel: vec4f, light: vec3f, halo: vec3f, noise: f32) -> vec4f {
  let alpha = min(texel.a, 1.0);
  let uncovered = select(light, vec3f(0.0), alpha > 0.0);
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  let covered = toLight(texel.rgb / max(alpha, 1e-2)) * (light / max(toLight(texel.rgb), vec3f(1e-9)));
#else
  let covered = light / max(alpha, 1e-4);
#endif
  // Gamma lifts the faintest light into a haze, which would show the canvas's outline on the page.
  let open = adjusted(toDisplay(uncovered, halo)) * smoothstep(0.0, 0.004, peak(uncovered + halo));
  let shown = adjusted(toDisplay(covered, halo));
  var color = mix(open, shown, alpha) + noise;
  var coverage = mix(min(peak(open), 1.0), 1.0, alpha);
  if (alpha <= 0.0) {
    coverage = max(coverage, min(peak(color), 1.0));
  }
#if defined(DECODE) && !defined(HALO_ONLY)
  if (alpha > 0.0) {
    // Additive blending leaves more colour than alpha, which a canvas adds to the page.
    color += shown * (clamp(texel.rgb, vec3f(alpha), vec3f(1.0)) - alpha);
  } else {
    // What the scene added without alpha covers nothing.
    coverage = max(coverage - max(peak(texel.rgb), 0.0), 0.0);
  }
#endif
  return vec4f(color, coverage);
}
