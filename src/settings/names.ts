export const normalizeName = (text: string): string => text.trim().toLowerCase();

/** Finds `text` among `names`, ignoring letter case and surrounding spaces. */
export function matchName(text: string, names: readonly string[]): string | undefined {
  return names.includes(text) ? text : names.find((name) => normalizeName(name) === normalizeName(text));
}
