import fc from "fast-check";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { sliderOf } from "../../src/settings/controls.ts";
import { builtInEffectParameters } from "../../src/settings/effectSettings.ts";

/** Checks a property on the same cases in every run. */
export function holds(...arbitrariesAndCheck) {
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: 1080, numRuns: 200 });
}

/** Evenly spread, where fc.double would crowd around zero. */
export const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

export const numberSettings = [bloomParameters, ...Object.values(builtInEffectParameters)].flatMap((table) =>
  Object.entries(table).flatMap(([name, parameter]) => (parameter.type === "number" ? { table, name, parameter } : [])),
);

function plainValue(parameter) {
  if (parameter.type === "boolean") return fc.boolean();
  if (parameter.type === "choice") return fc.constantFrom(...parameter.choices);
  if (parameter.type === "texture") return fc.constantFrom(null, "textures/dirt.png");
  const twoDigits = (min, max) =>
    between(min, max).map((value) => Math.min(max, Math.max(min, Number(value.toFixed(2)))) + 0);
  if (parameter.type !== "number") return fc.tuple(...parameter.default.map(() => twoDigits(0, 1)));
  const { min, max } = sliderOf(parameter);
  return parameter.integer ? fc.integer({ min, max }) : twoDigits(min, max);
}

const someOf = (entries) => fc.record(Object.fromEntries(entries), { requiredKeys: [], noNullPrototype: true });
export const sectionOf = (table) =>
  someOf(Object.entries(table).map(([name, parameter]) => [name, plainValue(parameter)]));

export const cleanProfiles = fc.record(
  {
    version: fc.constant(1),
    bloom: sectionOf(bloomParameters),
    effects: someOf(Object.entries(builtInEffectParameters).map(([name, table]) => [name, sectionOf(table)])),
  },
  { noNullPrototype: true },
);
