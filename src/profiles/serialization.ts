import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Node } from "@babylonjs/core/node.js";
import type { SavablePipeline } from "./owners.js";
import { warn } from "../log.js";
import { selectionParameters, type SelectionOptions } from "../selection/selection.js";
import { checkObject } from "../settings/checks.js";
import { checkSection, checkVersion, PROFILE_VERSION, toSection, type ProfileSection } from "./profile.js";
import { checkList, restoreLook, saveLook, type SavedLook } from "./savedLook.js";

export const PIPELINE_TYPE = "BabylonBloom.BloomRenderingPipeline";

/** A node by its id. Ids need not be unique, so `nth` counts the earlier nodes with the same one. */
export interface NodeReference {
  id: string;
  nth: number;
}

/** What `serialize` returns. */
export interface SerializedPipeline extends SavedLook {
  customType: string;
  version: number;
  name: string;
  cameras: NodeReference[];
  followActiveCamera?: boolean;
  selection: (NodeReference & { options: ProfileSection })[];
}

/** Where references are looked up: a scene, or what a file has just added to one. */
export interface NodeLists {
  cameras: readonly Camera[];
  meshes: readonly AbstractMesh[];
}

export function serializePipeline(pipeline: SavablePipeline): SerializedPipeline {
  const { scene } = pipeline;
  const refer = (node: Node, all: readonly Node[]) => ({
    id: node.id,
    nth: Math.max(
      0,
      all.filter(({ id }) => id === node.id).findIndex(({ uniqueId }) => uniqueId === node.uniqueId),
    ),
  });
  return {
    customType: PIPELINE_TYPE,
    version: PROFILE_VERSION,
    name: pipeline.name,
    ...saveLook(pipeline),
    cameras: pipeline.chosenCameras.map((camera) => refer(camera, scene.cameras)),
    followActiveCamera: pipeline.followActiveCamera,
    selection: [...pipeline.selection.entries].map(([mesh, options]) => ({
      ...refer(mesh, scene.meshes),
      options: saveOptions(options),
    })),
  };
}

/**
 * The newer options are left out at their defaults, so that an earlier release can open a file that does not use them.
 */
function saveOptions({ source, includeInstances, ...others }: SelectionOptions): ProfileSection {
  return toSection({ ...others, ...(source !== "color" && { source }), ...(includeInstances && { includeInstances }) });
}

/** Restores saved data into the pipeline that `create` returns, which has no cameras. An error disposes it again. */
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
    restoreLook(pipeline, data, rootUrl, "pipeline");
    pipeline.followActiveCamera = data.followActiveCamera ?? false;
    for (const entry of checkList("pipeline.selection", data.selection)) {
      const options = checkSection(
        "selection.options",
        selectionParameters,
        entry.options ?? {},
      ) as Partial<SelectionOptions>;
      const mesh = find("mesh", entry, nodes.meshes);
      if (mesh) pipeline.selection.add(mesh, options);
    }
    for (const reference of checkList("pipeline.cameras", data.cameras)) {
      const camera = find("camera", reference, nodes.cameras);
      if (camera) pipeline.addCamera(camera);
    }
    return pipeline;
  } catch (error) {
    pipeline.dispose();
    throw error;
  }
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
