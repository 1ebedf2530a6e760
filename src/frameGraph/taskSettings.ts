import { bloomParameters, type BloomSettings } from "../settings/bloomSettings.js";
import { checkObject, checkOptions } from "../settings/checks.js";
import { describe } from "../settings/errors.js";
import { defaultValues, type ParameterTable, type SettingsGroup, type Values } from "../settings/parameter.js";

/** The pipeline's settings, without those that belong to a camera. */
export type PyramidBloomSettings = Omit<
  BloomSettings,
  "colorMode" | "headroom" | "samples" | "packedScene" | "transientTargets" | "selectionOnly" | "emissive"
>;

const GROUP_NAME = "bloom";
const allParameters = bloomParameters as ParameterTable;
/** Members of the pipeline that are not settings, but that a user might pass as options. */
const CAMERA_MEMBERS = ["selection", "followActiveCamera"];

export const taskParameters: ParameterTable = Object.fromEntries(
  Object.entries(allParameters).filter(([, parameter]) => !parameter.cameraOnly),
);

export function checkTaskOptions(options: unknown): Values {
  for (const name of Object.keys(checkObject(GROUP_NAME, options))) {
    if (!allParameters[name]?.cameraOnly && !CAMERA_MEMBERS.includes(name)) continue;
    throw new TypeError(
      `PyramidBloomTask has no ${describe(name)}: that belongs to a camera, and in a frame graph other tasks draw the scene.`,
    );
  }
  return checkOptions(GROUP_NAME, taskParameters, options);
}

/**
 * The drawing code reads every setting, so the camera-only ones are inherited from a prototype that holds their
 * defaults. Profiles list own properties only, and so leave them out.
 */
export function createTaskGroup(options: unknown): SettingsGroup {
  const inherited = { ...defaultValues(allParameters), colorMode: "linear" };
  const values = Object.assign(Object.create(inherited), defaultValues(taskParameters), checkTaskOptions(options));
  return { name: GROUP_NAME, table: taskParameters, values };
}
