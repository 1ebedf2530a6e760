// All small levels, down and up again, in one workgroup. They do not fit into workgroup memory, so they are kept in a buffer.
// shares.x is their number. Each has two entries in uniforms.levels: its grid, then its offset in the buffer and its share.
#include "include/dispatch.wgsl"
#include "include/spline.wgsl"
@group(0) @binding(5) var<storage, read_write> scratch: array<vec3f>;

// Level -1 is the source texture.
fn gridOf(level: i32) -> vec4f {
  return select(uniforms.levels[2 * max(level, 0)], uniforms.sourceGrid, level < 0);
}

fn texelSizeOf(level: i32) -> f32 {
  return ldexp(uniforms.picture.z, level);
}

fn offsetOf(level: i32) -> i32 {
  return i32(uniforms.levels[2 * level + 1].x);
}

fn load(level: i32, grid: vec4f, texel: vec2i) -> vec3f {
  let at = clamp(texel, vec2i(0), vec2i(grid.xy) - 1);
  return scratch[offsetOf(level) + at.y * i32(grid.x) + at.x];
}

// A bilinear read at a position in the level's texels. Reflection moves it off the grid, and at this size that shows.
fn read(level: i32, position: vec2f) -> vec3f {
  let grid = gridOf(level);
  let size = texelSizeOf(level);
  if (level < 0) {
    return readSource(grid.zw + position * size, size);
  }
  let at = (reflected(grid.zw + position * size) - grid.zw) / size - 0.5;
  let low = vec2i(floor(at));
  let part = fract(at);
  let below = mix(load(level, grid, low), load(level, grid, low + vec2i(1, 0)), part.x);
  return mix(below, mix(load(level, grid, low + vec2i(0, 1)), load(level, grid, low + 1), part.x), part.y);
}

fn texelAt(level: i32, index: i32) -> vec2i {
  let width = i32(gridOf(level).x);
  return vec2i(index % width, index / width);
}

// Where one level's texel lies in another's texels.
fn positionIn(other: i32, level: i32, index: i32) -> vec2f {
  return (centreOf(texelAt(level, index), gridOf(level), texelSizeOf(level)) - gridOf(other).zw) / texelSizeOf(other);
}

fn reduced(level: i32, index: i32) -> vec3f {
  let centre = positionIn(level - 1, level, index);
  var sum = vec3f(0.0);
  for (var tap = 0; tap < 9; tap++) {
    let side = vec2f(vec2i(tap % 3, tap / 3) - 1);
    let weights = mix(vec2f(1.0 - 2.0 * DUAL_SIDE), vec2f(DUAL_SIDE), abs(side));
    sum += weights.x * weights.y * read(level - 1, centre + side * DUAL_REACH);
  }
  return sum;
}

fn upsampled(level: i32, index: i32) -> vec3f {
  let centre = positionIn(level + 1, level, index);
  let reads = mix(centre.xyxy, splineReads(centre), uniforms.picture.w);
  return splineSum(read(level + 1, reads.xy), read(level + 1, reads.zy), read(level + 1, reads.xw), read(level + 1, reads.zw));
}

@compute @workgroup_size(256)
fn main(@builtin(local_invocation_index) thread: u32) {
  let top = i32(uniforms.shares.x) - 1;
  for (var level = 0; level <= top; level++) {
    let share = select(1.0, uniforms.levels[2 * level + 1].y, level == top);
    for (var index = i32(thread); index < i32(gridOf(level).x * gridOf(level).y); index += 256) {
      scratch[offsetOf(level) + index] = share * reduced(level, index);
    }
    storageBarrier();
  }
  for (var level = top - 1; level >= 0; level--) {
    for (var index = i32(thread); index < i32(gridOf(level).x * gridOf(level).y); index += 256) {
      let merged = uniforms.levels[2 * level + 1].y * scratch[offsetOf(level) + index] + upsampled(level, index);
      scratch[offsetOf(level) + index] = merged;
      if (level == 0) {
        store(vec2u(texelAt(0, index)), merged);
      }
    }
    storageBarrier();
  }
}
