import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import React, { type ReactElement } from "react";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import type { Volume } from "../volumes/volume.js";
import { VolumeBlender } from "../volumes/volumeBlender.js";
import { AddMenu } from "./addMenu.js";
import { volumeParameters } from "./describedTables.js";
import { fieldsOf, type Field } from "./field.js";
import { FieldRows, Hint } from "./fieldRow.js";
import { MessageBar, PropertyLine, TextInputPropertyLine, type SelectionService } from "./inspectorParts.js";
import { edit, idOf, useLive } from "./live.js";
import { LongList, MeshLink } from "./lists.js";
import { profileFieldsOf } from "./volumeFields.js";

interface Props {
  pipeline: BloomRenderingPipeline;
  explorer: SelectionService;
}

type VolumeProps = Props & { blender: VolumeBlender; volume: Volume };

function cameraOf({ cameras, scene }: BloomRenderingPipeline): Camera | undefined {
  return cameras.find((camera) => camera === scene.activeCamera) ?? cameras[0];
}

function nameOf({ bounds, order }: Volume): string {
  const place = bounds instanceof AbstractMesh ? bounds.name : bounds ? "Sphere" : "Everywhere";
  return `${order + 1}. ${place}`;
}

/** Returns the CSS for a bar that shows a percentage, in the colours of the Inspector's theme. */
function barOf(percent: number): string {
  return `linear-gradient(to right, var(--colorCompoundBrandBackground) ${percent}%, var(--colorNeutralStroke2) 0)`;
}

/** Lists each volume with its weight at the camera. A row expands into the volume's settings and profile. */
export function VolumesSection(props: Props): ReactElement {
  const volumes = useLive(() =>
    props.pipeline.modifiers
      .filter((modifier) => modifier instanceof VolumeBlender)
      .flatMap((blender) => blender.listVolumes().map((volume) => [blender, volume] as const)),
  );
  if (volumes.length === 0)
    return <MessageBar intent="info" message="None. A VolumeBlender changes the look from place to place." />;

  return (
    <LongList
      items={volumes}
      rowOf={([blender, volume]) => <VolumeRow key={idOf(volume)} {...props} blender={blender} volume={volume} />}
    />
  );
}

function VolumeRow(props: VolumeProps): ReactElement {
  const { pipeline, blender, volume } = props;
  const [label, percent, cameraName] = useLive(() => {
    const camera = cameraOf(pipeline);
    return [nameOf(volume), camera ? Math.round(100 * blender.weightAt(volume, camera)) : 0, camera?.name] as const;
  });
  const description =
    cameraName === undefined ? "The pipeline has no camera." : `The volume's weight at the camera "${cameraName}".`;

  return (
    <Hint text={description}>
      <PropertyLine
        label={label}
        uniqueId={`volume ${idOf(volume)}`}
        description={description}
        expandedContent={<VolumeDetails {...props} />}
      >
        <div style={{ display: "flex", alignItems: "center", gap: 6, paddingLeft: 6 }}>
          <div style={{ width: 64, height: 4, borderRadius: 2, background: barOf(percent) }} />
          <span style={{ width: 40, textAlign: "right" }}>{`${percent}%`}</span>
        </div>
      </PropertyLine>
    </Hint>
  );
}

function VolumeDetails({ pipeline, explorer, blender, volume }: VolumeProps): ReactElement {
  const [bounds] = useLive(() => [volume.bounds, pipeline.stack.entries] as const);
  const settings = fieldsOf(pipeline, volume, Object.entries(volumeParameters));
  const mask = settings.find(({ name }) => name === "layerMask")!;

  const profile = profileFieldsOf(pipeline, blender, volume);
  const overridden = useLive(() => profile.map((field) => field.isOverridden()));
  const absent = profile.filter((_, index) => !overridden[index]);
  const add = (name: string) => {
    const field = absent.find((candidate) => candidate.name === name)!;
    field.write(field.read());
  };

  return (
    <>
      {bounds instanceof AbstractMesh && (
        <MeshLink label="Bounds" description="The volume fills this mesh's box." mesh={bounds} explorer={explorer} />
      )}
      <FieldRows fields={settings.filter((field) => field !== mask)} />
      <MaskRow field={mask} />
      <AddMenu
        label="Add setting"
        description="The settings below are what the volume changes. Clear a box to leave that one alone."
        options={absent.map(({ label, name }) => ({ label, value: name }))}
        onAdd={add}
      />
      <FieldRows fields={profile.filter((_, index) => overridden[index])} />
    </>
  );
}

function MaskRow({ field }: { field: Field }): ReactElement {
  const [mask, idle] = useLive(() => [field.read() as number, field.idle()] as const);
  const { description = "" } = field.parameter;

  return (
    <Hint text={description} dim={!!idle}>
      <TextInputPropertyLine
        label={field.label}
        description={description}
        value={`0x${(mask >>> 0).toString(16)}`}
        disabled={!!idle}
        onChange={(text) => /^0x[\da-f]{1,8}$/i.test(text) && edit(() => field.write(Number(text)))}
      />
    </Hint>
  );
}
