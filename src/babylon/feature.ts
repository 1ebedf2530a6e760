import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { warn } from "../log.js";

/** Returns the first of these members that the object lacks, if any. */
export function missingMember(owner: object | null | undefined, ...names: string[]): string | undefined {
  return names.find((name) => !owner || !(name in owner));
}

/** Returns the first of these markers that a shader's text lacks, if any. */
export function missingMarker(code: string | undefined, ...markers: string[]): string | undefined {
  return markers.find((marker) => !new RegExp(`\\b${marker}\\b`).test(code ?? ""));
}

/**
 * States what a feature needs of Babylon's private parts, which any release may rename. Returns the function that says
 * whether they are there. It looks once, on its first call, and warns if they are not.
 *
 * @param loss Ends the warning's "so …": which feature is lost, and what the user gets instead.
 * @param findMissing Looks at samples of Babylon's objects, and names what is missing.
 */
export function feature<Samples extends unknown[]>(
  loss: string,
  findMissing: (...samples: Samples) => string | undefined,
): (...samples: Samples) => boolean {
  let isSupported: boolean | undefined;
  return (...samples) => {
    if (isSupported !== undefined) return isSupported;

    const missing = findMissing(...samples);
    if (missing) warn(`Babylon.js ${AbstractEngine.Version} has no ${missing}, so ${loss}`);
    return (isSupported = !missing);
  };
}
