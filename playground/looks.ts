import { parseProfile, type BloomRenderingPipeline, type Profile } from "babylon-bloom";
import type { ProfileSection } from "../src/profiles/profile.js";
import { checkProfileSize } from "../src/profiles/profileText.js";
import { element, reportingErrors } from "./page.js";

const PREFIX = "#look=";

/**
 * What differs from `base`. Textures stay out: a link should neither be megabytes long nor make a page fetch from
 * elsewhere.
 */
function changesFrom(base: ProfileSection = {}, section: ProfileSection = {}): ProfileSection {
  return Object.fromEntries(
    Object.entries(section).filter(
      ([name, value]) => name !== "dirtTexture" && JSON.stringify(value) !== JSON.stringify(base[name]),
    ),
  );
}

/** Applies the look in the address, and returns the function that writes the present one there. */
export function keepLookInAddress(bloom: BloomRenderingPipeline): () => void {
  const base = bloom.toProfile();
  const read = () =>
    reportingErrors(() => {
      if (!location.hash.startsWith(PREFIX)) return;
      const profile = parseProfile(decodeURIComponent(location.hash.slice(PREFIX.length)));
      bloom.applyProfile({ ...profile, bloom: changesFrom({}, profile.bloom) });
    });
  const write = () => {
    const now = bloom.toProfile();
    const effects = Object.entries(now.effects!).map(
      ([name, section]) => [name, changesFrom(base.effects![name], section)] as const,
    );
    const look: Profile = {
      version: now.version,
      bloom: changesFrom(base.bloom, now.bloom),
      effects: Object.fromEntries(effects.filter(([, section]) => Object.keys(section).length)),
    };
    const isChanged = Object.keys({ ...look.bloom, ...look.effects }).length > 0;
    history.replaceState(
      null,
      "",
      location.pathname + location.search + (isChanged ? PREFIX + encodeURIComponent(JSON.stringify(look)) : ""),
    );
  };
  void read();
  const listening = new AbortController();
  const { signal } = listening;
  bloom.scene.onDisposeObservable.add(() => listening.abort());
  addEventListener("hashchange", read, { signal });
  // The Inspector does not say when it edits, but an edit there ends with one of these.
  for (const type of ["pointerup", "keyup"])
    addEventListener(type, ({ target }) => !element("view").contains(target as Node) && setTimeout(write), { signal });
  return write;
}

export async function openProfile(bloom: BloomRenderingPipeline, file: File): Promise<void> {
  checkProfileSize(file.size);
  bloom.applyProfile(parseProfile(await file.arrayBuffer()));
}
