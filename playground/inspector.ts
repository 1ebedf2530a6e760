import type { Scene } from "@babylonjs/core/scene.js";
import { ShowInspector } from "@babylonjs/inspector";
import { element } from "./page.js";

let open: ReturnType<typeof ShowInspector> | undefined;

export function toggleInspector(scene: Scene): void {
  if (open && !open.isDisposed) return void open.dispose();
  open = ShowInspector(scene, {
    containerElement: element("view").parentElement!,
    layoutMode: "inline",
    themeMode: "dark",
  });
}
