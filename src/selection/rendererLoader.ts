import type { SelectionSource } from "../camera/drawPhase.js";
import type { View } from "../gpu/view.js";
import { OnDemand } from "../onDemand.js";
import type { BloomSelection } from "./selection.js";

export const lazyRenderer = new OnDemand(
  async () => (await import("./selectionRenderer.js")).SelectionRenderer,
  "The code for selection and emissive light did not load, so neither glows.",
);

/** Gives a view its stage, once something is selected or emissive light counts. The stage's code loads then. */
export function stageOnDemand(view: View, selection: BloomSelection): SelectionSource {
  const isNeeded = () => selection.size > 0 || view.look.bloom.emissive > 0;
  return {
    createStage() {
      const Renderer = isNeeded() && lazyRenderer.request();
      return Renderer ? new Renderer(view, selection) : null;
    },
    isLoading: () => isNeeded() && lazyRenderer.isLoading,
  };
}
