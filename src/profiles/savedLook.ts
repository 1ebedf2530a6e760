import { Animation } from "@babylonjs/core/Animations/animation.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { findEffectClass } from "../effects/registry.js";
import { warn } from "../log.js";
import { checkObject } from "../settings/checks.js";
import { wrongValue } from "../settings/errors.js";
import type { Values } from "../settings/parameter.js";
import { applyProfile } from "./applying.js";
import type { LookOwner, SavedEffect } from "./owners.js";
import { checkSection, toSection, type ProfileSection } from "./profile.js";

/** The part that a saved pipeline and a saved block have in common. Unlike a profile, it also creates the effects. */
export interface SavedLook {
  bloom: ProfileSection;
  /** The texture in Babylon's own serialized form. */
  dirtTexture: object | null;
  effects: SavedEffect[];
  animations?: object[];
}

export function saveLook(owner: LookOwner): SavedLook {
  const { dirtTexture, stack } = owner;
  const save = (animations: Animation[]) => animations.map((animation) => animation.serialize());
  const effects = stack.entries.map(({ effect, point, settings }) => ({
    className: effect.getClassName(),
    name: effect.name,
    point,
    settings: toSection(settings.values),
    animations: save(effect.animations),
  }));
  return {
    bloom: toSection({ ...owner.settings.values, dirtTexture: undefined }),
    // Babylon leaves out a texture that has no name.
    dirtTexture: dirtTexture && (dirtTexture.serialize(true) ?? null),
    effects: [...effects, ...owner.unrestoredEffects.filter(({ name }) => !stack.get(name))],
    animations: save(owner.animations),
  };
}

/** Restores settings and effects into a newly created owner. `place` names the saved object in errors. */
export function restoreLook(owner: LookOwner, saved: SavedLook, rootUrl: string, place: string): void {
  applyProfile(owner, { bloom: saved.bloom });
  owner.animations = parseAnimations(saved, place);
  for (const entry of checkList(`${place}.effects`, saved.effects)) restoreEffect(owner, entry, place);

  const dirt = saved.dirtTexture && Texture.Parse(saved.dirtTexture, owner.scene, rootUrl);
  if (dirt) owner.dirtTexture = owner.textures.adopt("", dirt);
}

export function checkList<Item>(place: string, list: Item[] = []): Item[] {
  if (!Array.isArray(list)) throw wrongValue(place, list, "an array");
  list.forEach((item, index) => checkObject(`${place}[${index}]`, item));
  return list;
}

function restoreEffect(owner: LookOwner, entry: SavedEffect, place: string): void {
  const EffectClass = findEffectClass(entry.className);
  if (!EffectClass) {
    warn(
      `The saved effect "${entry.name}" (${entry.className}) is not restored: it is your own code, or not in this bundle. Add it to the stack again.`,
    );
    owner.unrestoredEffects.push(structuredClone(entry));
    return;
  }

  const effect = new EffectClass();
  effect.configure(checkSection(`effects.${entry.name}`, effect.settings.table, entry.settings ?? {}) as Values);
  effect.animations = parseAnimations(entry, place);
  owner.stack.add(effect, entry.point);
}

function parseAnimations({ animations }: { animations?: object[] }, place: string): Animation[] {
  return checkList(`${place}.animations`, animations).map((animation) => Animation.Parse(animation));
}
