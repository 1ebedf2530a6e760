export const normalizeName = (text: string): string => text.trim().toLowerCase();

/** The entry of `names` that `text` means, whatever its letter case. */
export function matchName(text: string, names: readonly string[]): string | undefined {
  return names.includes(text) ? text : names.find((name) => normalizeName(name) === normalizeName(text));
}
