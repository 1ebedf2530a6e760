uniform displayRange: vec2f; // the headroom, and the scene's exposure

// Brightens a display colour whose light is `overWhite` times white. All channels rise alike, which keeps the hue.
fn intoHeadroom(color: vec3f, overWhite: f32) -> vec3f {
  let shown = max(pow(peak(color), 2.2), 1e-6);
  let room = max(uniforms.displayRange.x - shown, 1e-6);
  var excess = shown * (overWhite - 1.0);
#ifdef TONE_MAP
#if TONEMAPPING > 0
  // Babylon's curves are about half as steep at white, and a sudden change of slope would show as a ring.
  excess *= 1.0 - 0.5 / overWhite;
#endif
#endif
#ifndef HOOK_TONE
  excess *= room / (room + excess);
#endif
  return color * pow(1.0 + min(excess, room) / shown, 1.0 / 2.2);
}
