#define HOOK_DISPLAY
uniform vec3 colorAdjust; // brightness, saturation, contrast

vec3 shadeDisplay(vec3 color) {
  vec3 bright = color * colorAdjust.x;
  vec3 saturated = mix(vec3(dot(bright, vec3(0.2125, 0.7154, 0.0721))), bright, colorAdjust.y);
  return mix(vec3(0.5), saturated, colorAdjust.z);
}
