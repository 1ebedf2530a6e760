import type { BloomRenderingPipeline } from "babylon-bloom";
import { runsWithinBloom } from "../src/gpu/effectDrawing.js";
import { literal } from "../src/inspectorPanel/literal.js";
import { say } from "./page.js";

/** The files in snippets/. */
export const SNIPPETS = [
  "bloom",
  "emissive",
  "selection",
  "lens",
  "flares",
  "customEffect",
  "volumes",
  "timeline",
  "frameGraph",
];

async function fetchText(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded. Run "npm run build" first.`);
  return response.text();
}

/** The statements that give a snippet's `bloom` this pipeline's look. */
function lookStatements(bloom: BloomRenderingPipeline, isTask: boolean): string[] {
  const profile = bloom.toProfile();
  const active = bloom.stack.entries.filter((entry) => entry.effect.enabled && (!isTask || runsWithinBloom(entry)));
  profile.effects = Object.fromEntries(active.map(({ effect }) => [effect.name, profile.effects![effect.name]]));
  // Without dirt here, a snippet keeps its own.
  if (!profile.bloom!.dirtTexture) delete profile.bloom!.dirtTexture;
  // Babylon's Playground has no float canvas.
  delete profile.bloom!.headroom;
  return [
    "// The settings when this was copied.",
    ...active.map(
      ({ effect, point }) =>
        `if (!bloom.stack.get(${literal(effect.name)})) bloom.stack.add(new BabylonBloom.${effect.getClassName()}(), ${literal(point)});`,
    ),
    `bloom.applyProfile(${literal(profile)});`,
  ];
}

async function writeSnippet(bloom: BloomRenderingPipeline, name: string): Promise<string> {
  const [scene, library] = await Promise.all([
    fetchText(`snippets/${name}.js`),
    fetchText("dist/babylon-bloom.min.js"),
  ]);
  const dressed = scene.replace(/^ {2}return scene;/m, (last) =>
    [...lookStatements(bloom, name === "frameGraph").map((line) => `  ${line}`), last].join("\n"),
  );
  return `${dressed}\n// The library, so that nothing has to be hosted.\n${library}\n`;
}

export async function copySnippet(bloom: BloomRenderingPipeline, name: string): Promise<void> {
  if (!navigator.clipboard) throw new Error("The browser only lets pages on https or localhost copy.");
  // Safari wants the write to start within the click, so the item gets a promise.
  const text = writeSnippet(bloom, name).then((snippet) => new Blob([snippet], { type: "text/plain" }));
  await Promise.all([text, navigator.clipboard.write([new ClipboardItem({ "text/plain": text })])]);
  say("Copied. Paste it over the code in Babylon's Playground and press Run.");
}
