import { toValidValue, checkObject } from "../settings/checks.js";
import { describe, unknownName, wrongSetting, wrongValue } from "../settings/errors.js";
import { bloomParameters } from "../settings/bloomSettings.js";
import { normalizeName, matchName } from "../settings/names.js";
import type { Parameter, ParameterTable, Values } from "../settings/parameter.js";

export const PROFILE_VERSION = 1;

/** Settings as plain JSON: colours and vectors are arrays, textures URLs. */
export type ProfileSection = Record<string, number | boolean | string | number[] | null>;

/**
 * The settings of a pipeline and its effects as plain JSON. Everything is optional, and what is left out stays as it
 * is.
 */
export interface Profile {
  /** Where editors find the JSON Schema. Ignored otherwise. */
  $schema?: string;
  version?: number;
  bloom?: ProfileSection;
  /** Settings by effect name. */
  effects?: Record<string, ProfileSection>;
}

/** Checks a profile and returns a clean copy. Effects that have no table are copied for a later check. */
export function checkProfile(profile: unknown, effectTables: Readonly<Record<string, ParameterTable>>): Profile {
  const object = checkObject("profile", profile);
  // The version is checked first: if a newer format has unknown keys, the version is the more helpful error.
  const versionKey = Object.keys(object).find((key) => normalizeName(key) === "version");
  const version = versionKey === undefined ? undefined : checkVersion("profile", object[versionKey]);
  const checked: Profile = version === undefined ? {} : { version };
  for (const [key, value] of namedEntries("profile", object, ["$schema", "version", "bloom", "effects"])) {
    if (key === "bloom") checked.bloom = checkSection("bloom", bloomParameters, value);
    if (key !== "effects") continue;
    checked.effects = {};
    for (const [name, section] of namedEntries("effects", value, Object.keys(effectTables), true)) {
      const place = `effects.${name}`;
      checked.effects[name] = Object.hasOwn(effectTables, name)
        ? checkSection(place, effectTables[name], section)
        : copySection(place, section);
    }
  }
  return checked;
}

export function checkVersion(owner: string, value: unknown): number {
  const version = typeof value === "string" ? readNumber(`${owner}.version`, value) : value;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw wrongValue(`${owner}.version`, value, "a whole number from 1");
  if (version > PROFILE_VERSION) {
    throw new RangeError(
      `${owner}.version is ${version}, but this release reads up to version ${PROFILE_VERSION}. Update babylon-bloom.`,
    );
  }
  return version;
}

export function checkSection(place: string, table: ParameterTable, section: unknown): ProfileSection {
  const checked: ProfileSection = {};
  for (const [name, value] of namedEntries(place, section, Object.keys(table))) {
    const parameter = table[name];
    const isUrl = parameter.type === "texture" && typeof value === "string" && value.trim() !== "";
    const clean = isUrl
      ? value.trim()
      : toPlain(toValidValue(parameter, parseLenient(`${place}.${name}`, parameter, value)));
    if (clean === undefined) throw wrongSetting(`${place}.${name}`, value, parameter);
    checked[name] = clean;
  }
  return checked;
}

/** Values as plain JSON. A texture without a URL is left out. */
export function toSection(values: Values): ProfileSection {
  const plain = Object.entries(values).map(([name, value]) => [name, toPlain(value)]);
  return Object.fromEntries(plain.filter(([, value]) => value !== undefined));
}

function toPlain(value: unknown): ProfileSection[string] | undefined {
  if (typeof value !== "object" || value === null) return value as ProfileSection[string] | undefined;
  return (value as { asArray?: () => number[] }).asArray?.() ?? urlOf(value);
}

/** Returns a texture's URL. Babylon clears a data URL when it serializes the texture, but keeps it as the name. */
export function urlOf(texture: unknown): string | undefined {
  const { url, name } = (texture ?? {}) as { url?: string | null; name?: string };
  return url || (typeof name === "string" && name.startsWith("data:") ? name : undefined);
}

function copySection(place: string, section: unknown): ProfileSection {
  const isScalar = (value: unknown) => value === null || ["number", "boolean", "string"].includes(typeof value);
  const copy: Values = {};
  for (const [name, value] of namedEntries(place, section, [], true)) {
    const plain = Array.isArray(value) ? [...value] : toPlain(value);
    if (![plain].flat().every(isScalar))
      throw wrongValue(`${place}.${name}`, value, "a number, a boolean, text or an array of numbers");
    copy[name] = plain;
  }
  return copy as ProfileSection;
}

/** Returns an object's entries with their keys spelled as in `names`. Other keys throw, unless `open` is set. */
function namedEntries(place: string, object: unknown, names: readonly string[], open = false): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const [key, value] of Object.entries(checkObject(place, object))) {
    const name = matchName(key, names) ?? (open && key !== "__proto__" ? key : undefined);
    if (name === undefined)
      throw open ? new TypeError(`${place} cannot have a key named "${key}".`) : unknownName(place, key, names);
    if (entries.has(name)) throw new TypeError(`${place} has ${describe(name)} twice. Keep one.`);
    if (value !== undefined) entries.set(name, value);
  }
  return entries;
}

/** Reads values the way people type them: numbers and booleans in quotes, hex colours, choices in any case. */
function parseLenient(place: string, parameter: Parameter, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => (typeof item === "string" ? readNumber(place, item) : item));
  if (typeof value !== "string") return value;
  const text = normalizeName(value);
  if (parameter.type === "number") return readNumber(place, text);
  if (parameter.type === "boolean" && (text === "true" || text === "false")) return text === "true";
  if (parameter.type === "choice") return matchName(text, parameter.choices);
  if (parameter.type === "color" && /^#([\da-f]{3}){1,2}$/.test(text)) {
    const pairs = text.length === 4 ? text.replace(/\w/g, "$&$&") : text;
    return [1, 3, 5].map((start) => parseInt(pairs.slice(start, start + 2), 16) / 255);
  }
  return value;
}

function readNumber(place: string, written: string): number {
  const text = written.trim().replace("\u2212", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new TypeError(
      `${place} is ${describe(written)}, which is ambiguous. Write ${text.replace(",", "")} or ${text.replace(",", ".")}.`,
    );
  }
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
}
