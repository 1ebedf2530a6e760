import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import React, { useMemo, type ReactElement } from "react";
import { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { labelOf } from "../settings/controls.js";
import { defaultValues, type ParameterTable, type Values } from "../settings/parameter.js";
import { selectionParameters } from "./describedTables.js";
import type { Field } from "./field.js";
import { FieldRow } from "./fieldRow.js";
import { MessageBar, type SelectionService } from "./inspectorParts.js";
import { LongList, MeshLink } from "./lists.js";
import { idOf, useLive } from "./live.js";
import { MeshGlow } from "./meshGlow.js";

export function pipelinesOf(mesh: AbstractMesh): BloomRenderingPipeline[] {
  const { supportedPipelines } = mesh.getScene().postProcessRenderPipelineManager;
  return supportedPipelines.filter((pipeline) => pipeline instanceof BloomRenderingPipeline);
}

interface Props {
  pipeline: BloomRenderingPipeline;
  explorer: SelectionService;
}

/** A pipeline's selected meshes, as links. */
export function SelectionSection({ pipeline, explorer }: Props): ReactElement {
  const entries = useLive(() =>
    [...pipeline.selection.entries].map(([mesh, { intensity }]) => [mesh, intensity] as const),
  );
  if (entries.length === 0)
    return <MessageBar intent="info" message="Empty. Select a mesh, and switch on Glow in its Bloom section." />;

  const rowOf = ([mesh, intensity]: (typeof entries)[number]) => (
    <MeshLink
      key={idOf(mesh)}
      uniqueId={`mesh ${idOf(mesh)}`}
      label={intensity > 0 ? `Glows × ${Number(intensity.toPrecision(3))}` : "Kept out"}
      description="Select the mesh to change how it glows."
      mesh={mesh}
      explorer={explorer}
    />
  );
  return <LongList items={entries} rowOf={rowOf} />;
}

/** A mesh's Bloom section: its glow in each of the scene's pipelines. */
export function MeshSection({ mesh, explorer }: { mesh: AbstractMesh; explorer: SelectionService }): ReactElement {
  const pipelines = useLive(() => pipelinesOf(mesh));
  return (
    <>
      {pipelines.map((pipeline) => (
        <GlowRows
          key={`${idOf(mesh)} ${idOf(pipeline)}`}
          {...{ mesh, pipeline, explorer }}
          named={pipelines.length > 1}
        />
      ))}
    </>
  );
}

function GlowRows({ mesh, pipeline, explorer, named }: Props & { mesh: AbstractMesh; named: boolean }): ReactElement {
  const glow = useMemo(() => new MeshGlow(pipeline.selection, mesh), [pipeline, mesh]);
  const source = useLive(() => glow.source);

  return (
    <>
      {fieldsOfGlow(pipeline, glow, named ? `Glow in ${pipeline.name}` : "Glow").map((field) => (
        <FieldRow key={field.name} field={field} uniqueId={`${pipeline.name} ${field.name}`} />
      ))}
      {source && source !== mesh && (
        <MeshLink
          label="Inherited from"
          uniqueId={`${pipeline.name} inherited`}
          description="The mesh glows with this ancestor or source mesh. An edit here gives it settings of its own."
          mesh={source}
          explorer={explorer}
        />
      )}
    </>
  );
}

function fieldsOfGlow(pipeline: BloomRenderingPipeline, glow: MeshGlow, switchLabel: string): Field[] {
  const table: ParameterTable = selectionParameters;
  const values = () => (glow.options as Values | undefined) ?? defaultValues(table);
  const options = Object.entries(table).map(([name, parameter]): Field => ({
    pipeline,
    name,
    label: labelOf(name, parameter),
    parameter,
    read: () => values()[name],
    write: (value) => glow.change({ [name]: value }),
    idle: () =>
      glow.source ? (parameter.idle?.(values() as never, pipeline.scene.getEngine()) ?? false) : "Glow is off",
  }));

  const glows: Field = {
    pipeline,
    name: "glows",
    label: switchLabel,
    parameter: {
      type: "boolean",
      default: false,
      description: "The mesh glows, whatever the threshold.",
    },
    read: () => glow.glows,
    write: (value) => (glow.glows = value as boolean),
    idle: () => false,
  };
  return [glows, ...options];
}
