// Runs in the browser. write.js describes the table.

/** Undoes `spelledLikeGlsl`. */
function spelledAsWgsl(code) {
  return code
    .replace(/uniform sampler2D (\w+);/g, "var $1: texture_2d<f32>;\nvar $1Sampler: sampler;")
    .replace(/(uniform|varying) (\w+) (\w+);/g, "$1 $3: $2;")
    .replace(/\b(float|vec\d) (\w+)\(([^)]*)\)\{/g, "fn $2($3)->$1{")
    .replace(/\b(float|vec\d) (\w+)(?=[,)])/g, "$2:$1")
    .replace(/\bvec\d\b/g, "$&f")
    .replace(/\bfloat\b/g, "f32");
}

/** Returns a function that gives an entry's GLSL or WGSL, with its includes in place. */
export function shaderReader(table) {
  const entries = table.split("'");
  const read = (index, isWgsl) => {
    const own = entries[index].replace(/~(.*?)\^(.*?)~/gs, isWgsl ? "$2" : "$1");
    return (isWgsl ? spelledAsWgsl(own) : own).replace(/`(\d+)/g, (_, included) => read(included, isWgsl));
  };
  return read;
}
