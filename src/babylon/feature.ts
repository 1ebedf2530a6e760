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
 * Says whether Babylon has what a feature needs. It looks once, on its first call, and warns if something is missing.
 */
export interface Feature<Samples extends unknown[]> {
  (...samples: Samples): boolean;
  /** The answer, which is undefined until the first call. */
  isSupported?: boolean;
}

/**
 * States what a feature needs of Babylon's private parts, which any release may rename.
 *
 * @param loss Ends the warning's "so …": which feature is lost, and what the user gets instead.
 * @param findMissing Looks at samples of Babylon's objects, and names what is missing.
 */
export function feature<Samples extends unknown[]>(
  loss: string,
  findMissing: (...samples: Samples) => string | undefined,
): Feature<Samples> {
  const check: Feature<Samples> = (...samples) => {
    if (check.isSupported !== undefined) return check.isSupported;

    const missing = findMissing(...samples);
    if (missing) warn(`Babylon.js ${AbstractEngine.Version} has no ${missing}, so ${loss}`);
    return (check.isSupported = !missing);
  };
  return check;
}

/** The usual kind of feature, which needs some members of one object. */
export function memberFeature(loss: string, ...names: string[]): Feature<[owner: object]> {
  return feature(loss, (owner) => missingMember(owner, ...names));
}
