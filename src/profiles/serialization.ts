import { Animation } from "@babylonjs/core/Animations/animation.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Node } from "@babylonjs/core/node.js";
import type { SavablePipeline, SavedEffect } from "./owners.js";
import { findEffectClass } from "../effects/registry.js";
import { warn } from "../log.js";
import { applyProfile } from "./applying.js";
import { selectionParameters, type SelectionOptions } from "../selection/selection.js";
import { checkObject } from "../settings/checks.js";
import { wrongValue } from "../settings/errors.js";
import type { Values } from "../settings/parameter.js";
import { checkSection, checkVersion, PROFILE_VERSION, toSection, type ProfileSection } from "./profile.js";

export const PIPELINE_TYPE = "BabylonBloom.BloomRenderingPipeline";

/** A node by its id. Ids need not be unique, so `nth` counts the earlier nodes with the same one. */
interface NodeReference {
  id: string;
  nth: number;
}

/** What `serialize` returns. */
export interface SerializedPipeline {
  customType: string;
  version: number;
  name: string;
  bloom: ProfileSection;
  /** As Babylon serializes textures. */
  dirtTexture: object | null;
  cameras: NodeReference[];
  followActiveCamera?: boolean;
  effects: SavedEffect[];
  selection: (NodeReference & { options: ProfileSection })[];
  animations?: object[];
}

/** Where references are looked up: a scene, or what a file has just added to one. */
export interface NodeLists {
  cameras: readonly Camera[];
  meshes: readonly AbstractMesh[];
}

export function serializePipeline(pipeline: SavablePipeline): SerializedPipeline {
  const { scene, dirtTexture } = pipeline;
  const refer = (node: Node, all: readonly Node[]) => ({
    id: node.id,
    nth: Math.max(0, all.filter(({ id }) => id === node.id).indexOf(node)),
  });
  const save = (animations: Animation[]) => animations.map((animation) => animation.serialize());
  const effects = pipeline.stack.entries.map(({ effect, point, settings }) => ({
    className: effect.getClassName(),
    name: effect.name,
    point,
    settings: toSection(settings.values),
    animations: save(effect.animations),
  }));
  return {
    customType: PIPELINE_TYPE,
    version: PROFILE_VERSION,
    name: pipeline.name,
    bloom: toSection({ ...pipeline.settings.values, dirtTexture: undefined }),
    // Babylon leaves out a texture that has no name.
    dirtTexture: dirtTexture && (dirtTexture.serialize(true) ?? null),
    cameras: pipeline.chosenCameras.map((camera) => refer(camera, scene.cameras)),
    followActiveCamera: pipeline.followActiveCamera,
    effects: [...effects, ...pipeline.unrestoredEffects.filter(({ name }) => !pipeline.stack.get(name))],
    selection: [...pipeline.selection.entries].map(([mesh, options]) => ({
      ...refer(mesh, scene.meshes),
      options: toSection({ ...options }),
    })),
    animations: save(pipeline.animations),
  };
}

/** Restores a pipeline that `create` makes without cameras. On an error nothing is left behind. */
export function parsePipeline<Pipeline extends SavablePipeline>(
  saved: unknown,
  nodes: NodeLists,
  rootUrl: string,
  create: (name: string) => Pipeline,
): Pipeline {
  const data = checkObject("The saved pipeline", saved) as unknown as SerializedPipeline;
  checkVersion("pipeline", data.version);
  const pipeline = create(data.name);
  try {
    applyProfile(pipeline, { bloom: data.bloom });
    pipeline.followActiveCamera = data.followActiveCamera ?? false;
    pipeline.animations = listAt("animations", data.animations).map((animation) => Animation.Parse(animation));
    restoreEffects(pipeline, listAt("effects", data.effects));
    for (const entry of listAt("selection", data.selection)) {
      const options = checkSection(
        "selection.options",
        selectionParameters,
        entry.options ?? {},
      ) as Partial<SelectionOptions>;
      const mesh = find("mesh", entry, nodes.meshes);
      if (mesh) pipeline.selection.add(mesh, options);
    }
    const dirt = data.dirtTexture && Texture.Parse(data.dirtTexture, pipeline.scene, rootUrl);
    if (dirt) pipeline.dirtTexture = pipeline.textures.adopt("", dirt);
    for (const reference of listAt("cameras", data.cameras)) {
      const camera = find("camera", reference, nodes.cameras);
      if (camera) pipeline.addCamera(camera);
    }
    return pipeline;
  } catch (error) {
    pipeline.dispose();
    throw error;
  }
}

function restoreEffects(pipeline: SavablePipeline, saved: SerializedPipeline["effects"]): void {
  for (const entry of saved) {
    const EffectClass = findEffectClass(entry.className);
    if (!EffectClass) {
      warn(
        `The saved effect "${entry.name}" (${entry.className}) is not restored: it is your own code, or not in this bundle. Add it to the stack again.`,
      );
      pipeline.unrestoredEffects.push(structuredClone(entry));
      continue;
    }
    const effect = new EffectClass();
    effect.configure(checkSection(`effects.${entry.name}`, effect.settings.table, entry.settings ?? {}) as Values);
    effect.animations = listAt("animations", entry.animations).map((animation) => Animation.Parse(animation));
    pipeline.stack.add(effect, entry.point);
  }
}

function listAt<Item>(key: string, list: Item[] = []): Item[] {
  if (!Array.isArray(list)) throw wrongValue(`pipeline.${key}`, list, "an array");
  list.forEach((item, index) => checkObject(`pipeline.${key}[${index}]`, item));
  return list;
}

function find<Found extends Node>(
  kind: string,
  { id, nth = 0 }: NodeReference,
  all: readonly Found[],
): Found | undefined {
  const found = all.filter((node) => node.id === id)[nth];
  if (!found) warn(`The saved pipeline names the ${kind} "${id}", which the scene does not have.`);
  return found;
}
