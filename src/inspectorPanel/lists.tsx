import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import React, { useState, type ReactElement } from "react";
import { Hint } from "./fieldRow.js";
import { ButtonLine, Link, PropertyLine, type Line, type SelectionService } from "./inspectorParts.js";
import { useLive } from "./live.js";

const PAGE = 20;

/** Shows a list a page at a time, because a thousand volumes or selected meshes would stall the Inspector. */
export function LongList<Item>({ items, rowOf }: { items: Item[]; rowOf(item: Item): ReactElement }): ReactElement {
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      {items.slice(0, shown).map(rowOf)}
      {items.length > shown && (
        <ButtonLine label="Show more" title={`${items.length} in all.`} onClick={() => setShown(2 * shown)} />
      )}
    </>
  );
}

type LinkProps = Line & { description: string; mesh: AbstractMesh; explorer: SelectionService };

/** A row with a mesh's name, which selects it in the Inspector. */
export function MeshLink({ mesh, explorer, ...line }: LinkProps): ReactElement {
  const name = useLive(() => mesh.name);
  return (
    <Hint text={line.description}>
      <PropertyLine {...line}>
        <Link value={name || "Unnamed"} onLink={() => (explorer.selectedEntity = mesh)} />
      </PropertyLine>
    </Hint>
  );
}
