#define HOOK_DISPLAY
uniform colorAdjust: vec3f; // brightness, saturation, contrast

fn shadeDisplay(color: vec3f) -> vec3f {
  let bright = color * uniforms.colorAdjust.x;
  let saturated = mix(vec3f(dot(bright, vec3f(0.2125, 0.7154, 0.0721))), bright, uniforms.colorAdjust.y);
  return mix(vec3f(0.5), saturated, uniforms.colorAdjust.z);
}
