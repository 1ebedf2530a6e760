/**
 * Builds a pass list without the shaders that failed to compile: with the halo if possible, and else without it.
 * `list` returns whether all of the listed programs compile. This returns false if only the plain picture is left.
 */
export function listWithFallbacks(wantsHalo: boolean, list: (hasHalo: boolean) => boolean): boolean {
  return (wantsHalo && listTwice(list, true)) || listTwice(list, false);
}

/** A failure shows once a program is listed. In the second list, effects and the composite leave such a program out. */
function listTwice(list: (hasHalo: boolean) => boolean, hasHalo: boolean): boolean {
  return list(hasHalo) || list(hasHalo);
}
