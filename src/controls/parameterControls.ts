import type { IInspectable, InspectableType } from "@babylonjs/core/Misc/iInspectable.js";
import { labelOf, sliderOf } from "../settings/controls.js";
import type { Parameter } from "../settings/parameter.js";

/** Babylon's `InspectableType`, spelled out so that it need not be imported. */
export const Control = {
  checkbox: 0,
  slider: 1,
  color: 4,
  button: 6,
  options: 7,
  caption: 8,
  file: 9,
  vector2: 10,
} satisfies Record<string, InspectableType>;

export function button(key: string, label: string, callback: () => void): IInspectable {
  return { type: Control.button, propertyName: key, label, callback };
}

export function menu(key: string, label: string, choices: readonly string[]): IInspectable {
  return {
    type: Control.options,
    propertyName: key,
    label,
    options: choices.map((value) => ({ label: value, value })),
  };
}

export function fileButton(
  key: string,
  label: string,
  accept: string,
  fileCallback: (file: File) => void,
): IInspectable {
  return { type: Control.file, propertyName: key, label, accept, fileCallback };
}

/** The controls of one setting, which the inspected object has under `key`. */
export function controlsOf(
  key: string,
  name: string,
  parameter: Parameter,
  pickTexture: (file: File | null) => void,
): IInspectable[] {
  const common = { propertyName: key, label: labelOf(name, parameter) };
  switch (parameter.type) {
    case "number":
      return [{ ...common, type: Control.slider, ...sliderOf(parameter) }];
    case "boolean":
      return [{ ...common, type: Control.checkbox }];
    case "choice":
      return [menu(key, common.label, parameter.choices)];
    case "color":
    case "vector2":
      return [{ ...common, type: Control[parameter.type] }];
    case "texture":
      return [
        fileButton(key, common.label, "image/*", pickTexture),
        button(`${key}:clear`, `Clear ${common.label.toLowerCase()}`, () => pickTexture(null)),
      ];
  }
}
