import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import React, { type ReactElement } from "react";
import { dataUrlOf } from "../controls/profileFiles.js";
import { urlOf } from "../profiles/profile.js";
import type { Field } from "./field.js";
import { FileButton } from "./fileButton.js";
import { StringDropdownPropertyLine, type Line } from "./inspectorParts.js";
import { edit, useLive } from "./live.js";

const NONE = "none";
const LONGEST_NAME = 40;

/** The scene's flat pictures. Babylon's lookup table and the targets that it draws into are no use as one. */
function texturesFor({ pipeline: { scene }, needsUrl, read }: Field): BaseTexture[] {
  const isPicture = (texture: BaseTexture) =>
    !(texture.isCube || texture.is3D || texture.is2DArray || texture.reservedDataStore?.hidden) &&
    !(texture.getClassName().includes("RenderTarget") || /BRDFTexture/.test(texture.name));
  const offered = scene.textures.filter((texture) => isPicture(texture) && (!needsUrl || urlOf(texture)));

  const current = read() as BaseTexture | null;
  return current && !offered.includes(current) ? [...offered, current] : offered;
}

function nameOf(texture: BaseTexture): string {
  const name = texture.displayName || (texture.name?.startsWith("data:") ? "" : texture.name) || texture.getClassName();
  return name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME)}` : name;
}

/** A menu needs distinct labels. */
function labelsOf(textures: readonly BaseTexture[]): string[] {
  const names = textures.map(nameOf);
  const repeats = (name: string) => name === NONE || names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, index) => (repeats(name) ? `${name} (${textures[index].uniqueId})` : name));
}

/** A menu of the scene's textures, and a button for a file. */
export function TextureLine({ field, ...line }: Line & { field: Field; disabled?: boolean }): ReactElement {
  const { pipeline } = field;
  const [textures, labels] = useLive(() => {
    const offered = texturesFor(field);
    return [offered, labelsOf(offered)] as const;
  });
  const options = textures.map((texture, index) => ({ label: labels[index], value: String(texture.uniqueId) }));
  const chosen = String((field.read() as BaseTexture | null)?.uniqueId ?? NONE);

  const use = (texture: BaseTexture | null) => {
    field.write(texture);
    pipeline.releaseUnusedTextures();
  };
  const choose = (id: string | null) =>
    id === null ? field.remove?.() : use(textures.find(({ uniqueId }) => String(uniqueId) === id) ?? null);
  const load = async (file: File) => {
    // An unreadable picture must not replace the one in use.
    (await createImageBitmap(file)).close();
    use(Object.assign(pipeline.textures.at(await dataUrlOf(file)), { displayName: file.name }));
  };

  return (
    <>
      <StringDropdownPropertyLine
        // The menu would hold on to its last value for one more drawing, when that texture may be gone.
        key={chosen}
        {...line}
        options={[{ label: NONE, value: NONE }, ...options]}
        value={chosen}
        onChange={(id) => edit(() => choose(id))}
      />
      <FileButton
        label={`Load ${field.label.toLowerCase()}`}
        title="Uses a picture from a file. A saved profile holds it as a data URL."
        accept="image/*"
        disabled={line.disabled}
        load={load}
      />
    </>
  );
}
