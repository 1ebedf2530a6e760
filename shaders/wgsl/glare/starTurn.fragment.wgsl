// Turns the light into the tiles. The tents over neighbouring texels sum to 1, so no light flickers.
#include "source.wgsl"
#include "tiles.wgsl"
uniform reads: vec2f; // the size of the source's texels, and how many of them make a row's height
varying vTexel: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let size = uniforms.tile.zw;
  let reads = uniforms.reads;
  let offset = offsetOf(input.vTexel);
  let direction = directionOf(input.vTexel);
  // At this spacing each read lies one texel further along the nearer axis, so all texels weigh the same.
  let spacing = reads.x * max(abs(direction.x), abs(direction.y));
  let first = ceil((offset.x - size.x) / spacing);
  let lit = nearPicture(offset, direction) * f32(isLitNear(turned(offset, direction), 0.0));
  let count = lit * (ceil((offset.x + size.x) / spacing) - first);

  var sum = vec3f(0.0);
  for (var line = 1.0; line < 2.0 * reads.y; line += 1.0) {
    let aside = line / reads.y - 1.0;
    let origin = turned(vec2f(0.0, offset.y + aside * size.y), direction);
    for (var index = 0.0; index < count; index += 1.0) {
      let along = (first + index) * spacing;
      let light = lightAt(levelSampler, uniforms.levelMap, origin + along * direction, 0.05);
      sum += light * (max(size.x - abs(along - offset.x), 0.0) * (1.0 - abs(aside)));
    }
  }
  fragmentOutputs.color = levelTexel(min(sum * (spacing / (size.x * size.x * reads.y)), vec3f(65000.0)));
}
