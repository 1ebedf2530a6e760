import { Scene } from "@babylonjs/core/scene.js";
import { acceptFiles } from "./dropping/files.js";
import type { Studio } from "./dropping/studio.js";
import { createEngine } from "./engine.js";
import { offerHeadset } from "./headset.js";
import { openProfile } from "./looks.js";
import { addressWith, element, query, reportingErrors, say } from "./page.js";
import type { Demo } from "./scenes/demo.js";
import { demos } from "./scenes/index.js";
import { show, type Showing } from "./showing.js";
import { copySnippet } from "./snippet.js";

let showing: Showing;
let studio: Studio | undefined;
let inspector: typeof import("./inspector.js") | undefined;

function listScenes(current: Demo): void {
  for (const { id, title } of demos) {
    const link = Object.assign(document.createElement("a"), { href: addressWith("scene", id), textContent: title });
    if (id === current.id) link.setAttribute("aria-current", "page");
    element("open").before(link);
  }
}

/** The scene on the page gives way only once the file has loaded. */
async function moveToStudio(file: File): Promise<void> {
  const { Studio } = await import("./dropping/studio.js");
  const next = new Studio(showing.scene.getEngine());
  try {
    await next.open(file);
  } catch (error) {
    next.scene.dispose();
    throw error;
  }

  const wasInspecting = await inspector?.closeInspector();
  const compare = element<HTMLSelectElement>("compare").value;
  showing.scene.dispose();
  studio = next;
  showing = show(next.camera, { snippet: "bloom" }, compare === "off" ? "babylon" : compare, 0.5);
  if (wasInspecting) inspector?.openInspector(next.scene);

  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  element("open").setAttribute("aria-current", "page");
}

async function openFile(file: File): Promise<string> {
  if (/\.(glb|env|hdr)$/i.test(file.name)) {
    await (studio ? studio.open(file) : moveToStudio(file));
    return `Showing ${file.name}. It stays on your device.`;
  }

  await openProfile(showing.bloom, file).catch((error) => {
    if (/\.(jsonc?|txt)$/i.test(file.name)) throw error;
    throw new Error("This page opens .glb models, .env and .hdr environments, and .json profiles.");
  });
  showing.lookChanged();
  return `Loaded ${file.name}. This page's address now holds the look.`;
}

async function toggleInspector(): Promise<void> {
  inspector ??= await import("./inspector.js");
  if (!(await inspector.closeInspector())) inspector.openInspector(showing.scene);
}

async function start(): Promise<void> {
  const demo = demos.find(({ id }) => id === query.get("scene")) ?? demos[0];
  listScenes(demo);

  const engine = await createEngine(element("canvas"));
  const missesWebGPU = query.get("backend") === "webgpu" && !engine.isWebGPU;
  say(missesWebGPU ? "This browser has no WebGPU, so this is WebGL2." : demo.hint, missesWebGPU);
  showing = show(
    demo.build(new Scene(engine)),
    demo,
    query.get("compare") ?? demo.rival ?? (demo === demos[0] ? "babylon" : "off"),
    demo.rival ? 0.5 : undefined,
  );

  const backend = element<HTMLSelectElement>("backend");
  backend.value = engine.isWebGPU ? "webgpu" : "webgl2";
  backend.onchange = () => location.assign(addressWith("backend", backend.value) + location.hash);
  element("snippet").onclick = () => reportingErrors(() => copySnippet(showing.bloom, showing.choices.snippet));
  element("inspector").onclick = () => reportingErrors(toggleInspector);
  new ResizeObserver(() => engine.resize()).observe(element("canvas"));
  acceptFiles(openFile);
  void reportingErrors(() => offerHeadset(() => showing));

  // A dropped file may replace the scene before it is ready.
  const { scene } = showing;
  await Promise.race([scene.whenReadyAsync(), new Promise((resolve) => scene.onDisposeObservable.add(resolve))]);
  engine.runRenderLoop(() => showing.scene.render());
}

void reportingErrors(start);
