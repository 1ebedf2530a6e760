import assert from "node:assert/strict";
import fc from "fast-check";
import { mergeTexts } from "../../scripts/shaderTable/merge.js";
import { shaderReader } from "../../scripts/shaderTable/read.js";
import { writeShaderTable } from "../../scripts/shaderTable/write.js";
import { withShortFunctionNames } from "../../scripts/shortFunctionNames.js";

const LIGHT = {
  name: "include/light",
  glsl: "\nuniform sampler2D scene;\nvec3 lit(vec3 a,float b){return a*b;}",
  wgsl: "\nvar scene: texture_2d<f32>;\nvar sceneSampler: sampler;\nfn lit(a:vec3f,b:f32)->vec3f{return a*b;}",
};
const HALO = {
  name: "composite/halo",
  glsl: '\n#include "../include/light.glsl"\nfloat split(){return lit(c,2.).r;}',
  wgsl: '\n#include "../include/light.wgsl"\nfn split()->f32{return lit(uniforms.c,2.).r;}',
};

describe("the script build's shader table", () => {
  it("merges any two texts so that both can be read back", () => {
    const texts = fc.array(fc.constantFrom("a", "b", "ab", "1.", " ", "(", "\n")).map((tokens) => tokens.join(""));
    const property = fc.property(texts, texts, (first, second) => {
      const parts = mergeTexts(first, second).split("~");
      const read = (side) => parts.map((part, index) => (index % 2 ? part.split("^")[side] : part)).join("");
      assert.deepEqual([read(0), read(1)], [first, second]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("holds shared text once", () => {
    assert.equal(mergeTexts("vec3 a=b*c;", "let a=b*uniforms.c;"), "~vec3^let~ a=b*~^uniforms.~c;");
    assert.equal(writeShaderTable([LIGHT]), LIGHT.glsl);
  });

  it("gives each language back, with its own includes in place", () => {
    const read = shaderReader(writeShaderTable([HALO, LIGHT]));
    assert.equal(read(0, 0), `\n${LIGHT.glsl}\nfloat split(){return lit(c,2.).r;}`);
    assert.equal(read(0, 1), `\n${LIGHT.wgsl}\nfn split()->f32{return lit(uniforms.c,2.).r;}`);
  });

  it("refuses a shader that it would change, by name", () => {
    assert.throws(() => writeShaderTable([{ ...LIGHT, wgsl: "let a=vec3(1);" }]), /include\/light.wgsl does not fit/);
    assert.throws(() => writeShaderTable([{ ...LIGHT, glsl: "a=~b^c;" }]), /include\/light.glsl does not fit/);
  });
});

describe("the shaders' short function names", () => {
  it("are the same in every file and language, and spare the names that the source spells", () => {
    const [halo, light] = withShortFunctionNames([HALO, LIGHT], new Set(["split"]));
    assert.equal(halo.glsl, HALO.glsl.replace(" lit(", " Aa("));
    assert.equal(halo.wgsl, HALO.wgsl.replace(" lit(", " Aa("));
    assert.equal(light.glsl, LIGHT.glsl.replace(" lit(", " Aa("));
    assert.equal(light.wgsl, LIGHT.wgsl.replace(" lit(", " Aa("));
  });
});
