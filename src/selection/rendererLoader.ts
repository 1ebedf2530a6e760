import type { SelectionSource } from "../camera/drawPhase.js";
import type { View } from "../gpu/view.js";
import { messageOf, warn } from "../log.js";
import type { BloomSelection } from "./selection.js";
import type { SelectionRenderer } from "./selectionRenderer.js";

let Renderer: typeof SelectionRenderer | undefined;
let state: "loading" | "failed" | undefined;

/** For a build that holds the renderer anyway, so that a selection shows in the very next frame. */
export function provideRenderer(renderer: typeof SelectionRenderer): void {
  Renderer = renderer;
}

/** Gives a view its stage, once something is selected or emissive light counts. The stage's code loads then. */
export function stageOnDemand(view: View, selection: BloomSelection): SelectionSource {
  const isNeeded = () => selection.size > 0 || view.look.bloom.emissive > 0;
  return {
    createStage() {
      if (!isNeeded()) return null;
      if (!Renderer && !state) load();
      return Renderer ? new Renderer(view, selection) : null;
    },
    isLoading: () => isNeeded() && !Renderer && state === "loading",
  };
}

function load(): void {
  state = "loading";
  import("./selectionRenderer.js").then(
    (loaded) => provideRenderer(loaded.SelectionRenderer),
    (error: unknown) => {
      state = "failed";
      warn(`The code for selection and emissive light did not load, so neither glows. ${messageOf(error)}`);
    },
  );
}
