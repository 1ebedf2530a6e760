import type { Scene } from "@babylonjs/core/scene.js";
import { ShowInspector } from "@babylonjs/inspector";
import { showInspector } from "babylon-bloom/inspector";
import { element, query } from "./page.js";

let open: ReturnType<typeof showInspector> | undefined;

export function openInspector(scene: Scene): void {
  const show = query.get("inspector") === "plain" ? ShowInspector : showInspector;
  open = show(scene, {
    containerElement: element("view").parentElement!,
    layoutMode: "inline",
    themeMode: "dark",
  });

  // The page's own settings would cover what is left of the picture.
  const { classList } = element("view");
  classList.add("inspecting");
  open.onDisposed.add(() => classList.remove("inspecting"));
}

/** Resolves to whether it was open. */
export async function closeInspector(): Promise<boolean> {
  if (!open || open.isDisposed) return false;

  await open.dispose();
  return true;
}
