// The lens flare's part of the join. The discs have a black border, so nothing wraps or smears.
var discSampler: texture_2d<f32>;
var discSamplerSampler: sampler;
uniform discMap: vec4f; // from positions to UVs
uniform discLimits: vec3f; // where the discs end, and the number of ghosts
uniform ghosts: array<vec4f, 9>; // gain, and 1 over the signed scale; the largest comes first
uniform ringRadii: vec4f; // of each channel, and 1 over the ring's half width
uniform ringFeed: vec4f; // the centre of its patch, the radius that is read there, and the gain

fn discAt(position: vec2f) -> vec3f {
  return readLevel(discSampler, discSamplerSampler, position * uniforms.discMap.xy + uniforms.discMap.zw);
}

fn lensFlareLight(position: vec2f) -> vec3f {
  var sum = vec3f(0.0);
  for (var index = 0; f32(index) < uniforms.discLimits.z; index++) {
    let ghost = uniforms.ghosts[index];
    let origin = position * ghost.a;
    // Smaller ghosts do not reach this far out either.
    if (any(abs(origin) > uniforms.discLimits.xy)) {
      break;
    }
    sum += discAt(origin) * ghost.rgb;
  }

  // The ring is brightest across the centre from the light.
  let feed = uniforms.ringFeed;
  let radius = max(length(position), 1e-6);
  let across = (radius - uniforms.ringRadii.rgb) * uniforms.ringRadii.a;
  let band = max(1.0 - across * across, vec3f(0.0));
  if (band.r + band.g + band.b > 0.0) {
    sum += discAt(feed.xy - position * (feed.z / radius)) * band * band * band * feed.w;
  }
  return sum;
}
