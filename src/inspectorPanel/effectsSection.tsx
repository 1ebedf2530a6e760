import React, { useRef, type ReactElement } from "react";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import type { StackEffect } from "../effects/stackEffect.js";
import type { InjectionPoint } from "../gpu/effectDrawing.js";
import * as library from "../index.js";
import { spellOut } from "../settings/controls.js";
import { matchName } from "../settings/names.js";
import { AddMenu } from "./addMenu.js";
import { builtInEffectNames, effectTable } from "./describedTables.js";
import { fieldsOf } from "./field.js";
import { FieldRow, FieldRows } from "./fieldRow.js";
import { ButtonLine } from "./inspectorParts.js";
import { edit, idOf, useLive } from "./live.js";

/** The effect named "lensDistortion" is the export `LensDistortionEffect`. */
function createEffect(name: string): StackEffect {
  const classes = library as unknown as Record<string, new () => StackEffect>;
  return new classes[matchName(`${name}Effect`, Object.keys(classes))!]();
}

/** Shows a switch for each effect, which expands into its settings, and a menu of the effects that can be added. */
export function EffectsSection({ context: pipeline }: { context: BloomRenderingPipeline }): ReactElement {
  const { stack } = pipeline;
  const entries = useLive(() => stack.entries);
  const addedHere = useRef<StackEffect | null>(null);
  const absent = builtInEffectNames.filter((name) => !stack.get(name));

  return (
    <>
      {entries.map(({ effect, point }) => (
        <EffectRow key={idOf(effect)} {...{ pipeline, effect, point }} startsExpanded={effect === addedHere.current} />
      ))}
      <AddMenu
        label="Add effect"
        description="Puts a built-in effect on the stack. Each can be there once."
        options={absent.map((name) => ({ label: spellOut(name), value: name }))}
        onAdd={(name) => (addedHere.current = stack.add(createEffect(name)))}
      />
    </>
  );
}

interface EffectProps {
  pipeline: BloomRenderingPipeline;
  effect: StackEffect;
  point: InjectionPoint;
  startsExpanded: boolean;
}

function EffectRow({ pipeline, effect, point, startsExpanded }: EffectProps): ReactElement {
  const fields = fieldsOf(pipeline, effect, Object.entries(effectTable(effect)));
  const enabled = fields.find(({ name }) => name === "enabled")!;
  const label = spellOut(effect.name);

  return (
    <FieldRow
      field={enabled}
      label={label}
      uniqueId={`effect ${effect.name}`}
      description={`${enabled.parameter.description} It runs ${spellOut(point).toLowerCase()}.`}
      expandByDefault={startsExpanded}
      expandedContent={
        <>
          <FieldRows fields={fields.filter((field) => field !== enabled)} />
          <ButtonLine
            label={`Remove ${label.toLowerCase()}`}
            title="Takes the effect off the stack."
            onClick={() => edit(() => pipeline.stack.remove(effect))}
          />
        </>
      }
    />
  );
}
