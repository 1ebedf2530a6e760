import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import minifyShader from "../../scripts/minifyShader.cjs";

const TOKEN = /(?:\d+\.\d*|\.\d+)(?:e-?\d+)?|\w+|\S/g;
const tokensOf = (code) => code.replace(/\/\/.*/g, "").match(TOKEN);
const isFloat = (token) => /^\d*\.\d|^\d+\./.test(token);

describe("the shader minifier", () => {
  it("shortens parameters and locals, but no uniform, function or swizzle", () => {
    const glsl =
      "uniform float gain;\nvec3 lit(vec3 color) {\n  float r = color.r * 2.0;\n  return color * r * gain;\n}";
    assert.equal(minifyShader(glsl), "\nuniform float gain;\nvec3 lit(vec3 a){float b=a.r*2.;return a*b*gain;}");

    const wgsl = "fn lit(color: vec3f) -> f32 {\n  let gain = uniforms.gain;\n  return 0.5 * gain * color.g;\n}";
    assert.equal(minifyShader(wgsl), "fn lit(a:vec3f)->f32{let b=uniforms.gain;return .5*b*a.g;}");
  });

  it("gives a variable the letter that it has in the other language", () => {
    const glsl = "float lit(float light) {\n  float sum = light;\n  return sum;\n}";
    const wgsl = "fn lit(light: f32) -> f32 {\n  let extra = light;\n  let sum = extra;\n  return sum;\n}";
    assert.equal(minifyShader(wgsl, glsl), "fn lit(a:f32)->f32{let c=a;let b=c;return b;}");
  });

  it("leaves the locals of a function with a placeholder, and of one that joins a user's shader", () => {
    assert.match(minifyShader("vec3 sum(vec2 map) {\n  return $TAPS;\n}"), /vec2 map/);
    assert.match(minifyShader("vec4 bloomFinish(vec4 color) {\n  return color;\n}"), /return color/);
  });

  it("keeps the value of every number", () => {
    const literal = fc.tuple(fc.nat(1000), fc.stringMatching(/^\d{1,3}$/), fc.constantFrom("", "e-6", "e2"));
    const property = fc.property(literal, ([whole, fraction, exponent]) => {
      const written = `${whole}.${fraction}${exponent}`;
      const minified = minifyShader(written);
      assert.ok(isFloat(minified), minified);
      assert.equal(Number(minified), Number(written));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("changes nothing in our shaders but numbers' spelling and names, and never merges two names of a function", () => {
    const files = readdirSync("shaders", { recursive: true }).filter((file) => /\.(glsl|wgsl)$/.test(file));
    for (const file of files) {
      for (const part of readFileSync(`shaders/${file}`, "utf8").split(/(?<=^\}$)/m)) {
        const before = tokensOf(part) ?? [];
        const after = tokensOf(minifyShader(part)) ?? [];
        assert.equal(after.length, before.length, file);

        const originals = new Map();
        for (const [index, token] of after.entries()) {
          const original = before[index];
          if (isFloat(token)) assert.equal(Number(token), Number(original), file);
          else if (before[index - 1] === ".") assert.equal(token, original, file);
          else assert.equal(original, originals.get(token) ?? original, file);
          if (before[index - 1] !== ".") originals.set(token, original);
        }
      }
    }
  });
});
