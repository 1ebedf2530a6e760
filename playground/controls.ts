import type { BloomRenderingPipeline } from "babylon-bloom";
import GUI, { type Controller } from "lil-gui";
import { applyPreset, PRESET_NAMES, presetOf } from "../src/controls/presetChoice.js";
import { groupsOf, labelOf, sliderOf, spellOut, type Row } from "../src/settings/controls.js";
import type { Parameter, Values } from "../src/settings/parameter.js";
import { element } from "./page.js";
import { SNIPPETS } from "./snippet.js";

/** Builds the panel from the parameter tables. Returns the choices that are the panel's own. */
export function createControls(
  bloom: BloomRenderingPipeline,
  snippet: string,
  onChange: () => void,
): { snippet: string } {
  const gui = new GUI({ container: element("controls"), title: "Settings", closeFolders: true });
  gui.open(innerWidth > 700);
  gui.onFinishChange(onChange);
  bloom.scene.onDisposeObservable.add(() => gui.destroy());

  const choices = {
    snippet,
    get preset() {
      return presetOf(bloom);
    },
    set preset(name: string) {
      applyPreset(bloom, name);
    },
  };
  gui.add(choices, "preset", PRESET_NAMES).name("Preset").listen();

  const [[, main], ...groups] = groupsOf(bloom.settings.table);
  addRows(gui, bloom, main);
  for (const [group, rows] of groups) addRows(gui.addFolder(group), bloom, rows);
  followStack(gui.addFolder("Effects"), bloom);

  gui.add(choices, "snippet", SNIPPETS).name("Snippet to copy");
  return choices;
}

/** The Inspector adds and removes effects. */
function followStack(effects: GUI, { stack, scene }: BloomRenderingPipeline): void {
  let shown: unknown;
  const update = () => {
    if (shown === stack.entries) return;

    shown = stack.entries;
    for (const folder of [...effects.folders]) folder.destroy();
    for (const effect of stack)
      addRows(effects.addFolder(spellOut(effect.name)), effect, Object.entries(effect.settings.table));
  };
  update();
  scene.onAfterRenderObservable.add(update);
}

/** Every control listens, since the Inspector, dropped files and animations change the same values. */
function addRows(gui: GUI, owner: object, rows: readonly Row[]): void {
  for (const [name, parameter] of rows) {
    for (const control of addControls(gui, owner as Values, name, parameter))
      control.listen().domElement.title = parameter.description ?? "";
  }
}

function addControls(gui: GUI, values: Values, name: string, parameter: Parameter): Controller[] {
  const label = labelOf(name, parameter);
  switch (parameter.type) {
    case "number": {
      const { min, max, step } = sliderOf(parameter);
      const decimals = Math.max(0, -Math.round(Math.log10(step)));
      return [gui.add(values, name, min, max, step).decimals(decimals).name(label)];
    }
    case "boolean":
      return [gui.add(values, name).name(label)];
    case "choice":
      return [gui.add(values, name, [...parameter.choices]).name(label)];
    case "color":
      return [gui.addColor(values, name).name(label)];
    case "vector2":
      return ["x", "y"].map((axis) =>
        gui.add(axisOf(values, name, axis), "value", 0, 1, 0.01).name(`${label} ${axis}`),
      );
    case "texture":
      return [];
  }
}

/** A profile replaces the vector, so it is looked up each time. */
function axisOf(values: Values, name: string, axis: string): { value: number } {
  const vector = () => values[name] as Record<string, number>;
  return Object.defineProperty({ value: 0 }, "value", {
    get: () => vector()[axis],
    set: (value: number) => (vector()[axis] = value),
  });
}
