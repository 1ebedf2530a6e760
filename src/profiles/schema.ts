import { bloomParameters } from "../settings/bloomSettings.js";
import { labelOf } from "../settings/controls.js";
import { builtInEffectParameters } from "../settings/effectSettings.js";
import type { Parameter, ParameterTable } from "../settings/parameter.js";
import { PROFILE_VERSION } from "./profile.js";

/** The JSON Schema of a profile in its clean form. The build writes it to `dist/profile.schema.json`. */
export function profileSchema(): object {
  const effects = Object.entries(builtInEffectParameters).map(([name, table]) => [name, sectionSchema(table)]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "babylon-bloom profile",
    type: "object",
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      version: { type: "integer", minimum: 1, maximum: PROFILE_VERSION },
      bloom: sectionSchema(bloomParameters),
      effects: { type: "object", properties: Object.fromEntries(effects), additionalProperties: { type: "object" } },
    },
  };
}

function sectionSchema(table: ParameterTable): object {
  const properties = Object.entries(table).map(([name, parameter]) => [
    name,
    {
      title: labelOf(name, parameter),
      description: parameter.description,
      default: parameter.default,
      ...valueSchema(parameter),
    },
  ]);
  return { type: "object", additionalProperties: false, properties: Object.fromEntries(properties) };
}

function valueSchema(parameter: Parameter): object {
  switch (parameter.type) {
    case "number":
      return { type: parameter.integer ? "integer" : "number", minimum: parameter.min, maximum: parameter.max };
    case "boolean":
      return { type: "boolean" };
    case "choice":
      return { enum: parameter.choices };
    case "color":
      return { type: "array", items: { type: "number", minimum: 0 }, minItems: 3, maxItems: 3 };
    case "vector2":
      return { type: "array", items: { type: "number" }, minItems: 2, maxItems: 2 };
    case "texture":
      return { anyOf: [{ type: "string", minLength: 1 }, { type: "null" }] };
  }
}
