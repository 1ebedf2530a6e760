import { PropertyTypeForEdition, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { makeEditable, type BlockClass } from "../babylon/editableProperties.js";
import { labelOf, sliderOf } from "../settings/controls.js";
import type { Parameter, Values } from "../settings/parameter.js";
import { taskParameters } from "./taskSettings.js";

let offered = false;

/** Gives the settings their controls in the node render graph editor. It has none for a texture. */
export function offerSettings(blockClass: BlockClass): void {
  if (offered) return;
  offered = true;
  for (const [name, parameter] of Object.entries(taskParameters)) offerSetting(blockClass, name, parameter);
}

function offerSetting(blockClass: BlockClass, name: string, parameter: Parameter): void {
  const offer = (property: string, type: PropertyTypeForEdition, options?: IEditablePropertyOption) =>
    makeEditable(blockClass, property, labelOf(name, parameter), type, parameter.group?.toUpperCase(), options);

  switch (parameter.type) {
    case "boolean":
      return offer(name, PropertyTypeForEdition.Boolean);
    case "color":
      return offer(name, PropertyTypeForEdition.Color3);
    case "number": {
      const { min, max } = sliderOf(parameter);
      return offer(name, parameter.integer ? PropertyTypeForEdition.Int : PropertyTypeForEdition.Float, { min, max });
    }
    case "choice": {
      const options = parameter.choices.map((label, value) => ({ label, value }));
      return offer(defineIndex(blockClass, name, parameter.choices), PropertyTypeForEdition.List, { options });
    }
  }
}

/** The editor's menus hold numbers, so a choice gets a twin that counts. Returns the twin's name. */
function defineIndex({ prototype }: BlockClass, name: string, choices: readonly string[]): string {
  const twin = `${name}Index`;
  Object.defineProperty(prototype, twin, {
    configurable: true,
    get(this: Values) {
      return choices.indexOf(this[name] as string);
    },
    set(this: Values, index: number) {
      this[name] = choices[index];
    },
  });
  return twin;
}
