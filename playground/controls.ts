import { type BloomRenderingPipeline } from "babylon-bloom";
import GUI from "lil-gui";
import { PRESET_NAMES } from "../src/inspector/presetChoice.js";
import { labelOf, sliderOf, spellOut } from "../src/settings/controls.js";
import type { Parameter, Values } from "../src/settings/parameter.js";
import { element } from "./page.js";
import { SNIPPETS } from "./snippet.js";

const FIRST = ["enabled", "intensity", "threshold", "knee", "scatter", "debugView"];
const LENS = ["mode", "tint", "anamorphic", "fringe", "dirtIntensity", "adaptive", "adaptationSpeed"];

/** Builds the panel from the parameter tables. Returns the choices that are the panel's own. */
export function createControls(
  bloom: BloomRenderingPipeline,
  snippet: string,
  onChange: () => void,
): { snippet: string } {
  const gui = new GUI({ container: element("controls"), title: "Settings", closeFolders: true });
  gui.open(innerWidth > 700);
  gui.onFinishChange(onChange);

  const choices = { snippet };
  // The Inspector's preset control knows how to undo one preset before the next.
  const preset = bloom.inspectableCustomProperties.find(({ label }) => label === "Preset")!;
  gui
    .add(bloom as unknown as Values, preset.propertyName, PRESET_NAMES)
    .name("Preset")
    .listen();
  const { table } = bloom.settings;
  for (const name of FIRST) addControl(gui, bloom, name, table[name]);
  const [lens, pyramid, effects] = ["Lens", "Pyramid and colour", "Effects"].map((title) => gui.addFolder(title));
  for (const name of Object.keys(table))
    if (!FIRST.includes(name)) addControl(LENS.includes(name) ? lens : pyramid, bloom, name, table[name]);
  for (const effect of bloom.stack) {
    const folder = effects.addFolder(spellOut(effect.name));
    for (const [name, parameter] of Object.entries(effect.settings.table)) addControl(folder, effect, name, parameter);
  }
  gui.add(choices, "snippet", SNIPPETS).name("Snippet to copy");
  return choices;
}

/** Every control listens, since the Inspector, dropped files and animations change the same values. */
function addControl(gui: GUI, owner: object, name: string, parameter: Parameter): void {
  const values = owner as Values;
  const label = labelOf(name, parameter);
  if (parameter.type === "number") {
    const { min, max, step } = sliderOf(parameter);
    gui
      .add(values, name, min, max, step)
      .decimals(Math.max(0, -Math.round(Math.log10(step))))
      .name(label)
      .listen();
  }
  if (parameter.type === "boolean") gui.add(values, name).name(label).listen();
  if (parameter.type === "choice")
    gui
      .add(values, name, [...parameter.choices])
      .name(label)
      .listen();
  if (parameter.type === "color") gui.addColor(values, name).name(label).listen();
  if (parameter.type !== "vector2") return;
  for (const axis of ["x", "y"] as const) {
    // A profile replaces the vector, so it is looked up each time.
    const vector = () => values[name] as { x: number; y: number };
    const view = Object.defineProperty({ value: 0 }, "value", {
      get: () => vector()[axis],
      set: (value: number) => (vector()[axis] = value),
    });
    gui.add(view, "value", 0, 1, 0.01).name(`${label} ${axis}`).listen();
  }
}
