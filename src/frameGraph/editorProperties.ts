import { PropertyTypeForEdition, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { makeEditable, type BlockClass } from "../babylon/editableProperties.js";
import { labelOf, sliderOf } from "../settings/controls.js";
import type { Parameter, Values } from "../settings/parameter.js";
import { taskParameters } from "./taskSettings.js";

let isRegistered = false;

/** Adds a control for each setting to the node render graph editor. The editor has no control for textures. */
export function registerEditorProperties(blockClass: BlockClass): void {
  if (isRegistered) return;
  isRegistered = true;
  for (const [name, parameter] of Object.entries(taskParameters)) registerSetting(blockClass, name, parameter);
}

function registerSetting(blockClass: BlockClass, name: string, parameter: Parameter): void {
  const register = (property: string, type: PropertyTypeForEdition, options?: IEditablePropertyOption) =>
    makeEditable(blockClass, property, labelOf(name, parameter), type, parameter.group?.toUpperCase(), options);

  switch (parameter.type) {
    case "boolean":
      return register(name, PropertyTypeForEdition.Boolean);
    case "color":
      return register(name, PropertyTypeForEdition.Color3);
    case "number": {
      const { min, max } = sliderOf(parameter);
      return register(name, parameter.integer ? PropertyTypeForEdition.Int : PropertyTypeForEdition.Float, {
        min,
        max,
      });
    }
    case "choice": {
      const options = parameter.choices.map((label, value) => ({ label, value }));
      return register(defineIndex(blockClass, name, parameter.choices), PropertyTypeForEdition.List, { options });
    }
  }
}

/** The editor's menus only hold numbers, so this defines a property for the choice's index, and returns its name. */
function defineIndex({ prototype }: BlockClass, name: string, choices: readonly string[]): string {
  const indexName = `${name}Index`;
  Object.defineProperty(prototype, indexName, {
    configurable: true,
    get(this: Values) {
      return choices.indexOf(this[name] as string);
    },
    set(this: Values, index: number) {
      this[name] = choices[index];
    },
  });
  return indexName;
}
