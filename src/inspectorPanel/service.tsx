// The Inspector's pane for a mesh throws without these properties, and does not import them.
import "@babylonjs/core/Engines/AbstractEngine/abstractEngine.query.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { IDisposable } from "@babylonjs/core/scene.js";
import React, { type FunctionComponent, type ReactElement } from "react";
import { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { InspectorControls } from "../controls/inspectorControls.js";
import { groupsOf } from "../settings/controls.js";
import { GROUPS } from "../settings/parameter.js";
import { pipelineTable } from "./describedTables.js";
import { EffectsSection } from "./effectsSection.js";
import { fieldsOf } from "./field.js";
import { FieldRows } from "./fieldRow.js";
import {
  PropertiesServiceIdentity,
  SelectionServiceIdentity,
  type PropertiesService,
  type SelectionService,
} from "./inspectorParts.js";
import { idOf, startPolling } from "./live.js";
import { ProfileSection } from "./profileSection.js";
import { MeshSection, pipelinesOf, SelectionSection } from "./selectionSections.js";
import { VolumesSection } from "./volumesSection.js";

/** The Inspector numbers its own sections from 0. */
const AFTER_GENERAL = 0.5;

interface Section {
  section: string;
  isOpen: boolean;
  component: FunctionComponent<{ context: BloomRenderingPipeline }>;
}

function groupSection(group: string, index: number): Section {
  const component: Section["component"] = ({ context: pipeline }) => {
    const [, rows] = groupsOf(pipelineTable(pipeline))[index];
    return <FieldRows key={idOf(pipeline)} fields={fieldsOf(pipeline, pipeline, rows)} />;
  };
  return { section: group, isOpen: index === 0, component };
}

function pipelineSections(explorer: SelectionService): Section[] {
  const [main, ...otherGroups] = GROUPS.map(groupSection);
  return [
    main,
    { section: "Profile", isOpen: true, component: ProfileSection },
    ...otherGroups,
    { section: "Effects", isOpen: true, component: EffectsSection },
    {
      section: "Volumes",
      isOpen: true,
      component: ({ context }) => <VolumesSection pipeline={context} explorer={explorer} />,
    },
    {
      section: "Selection",
      isOpen: true,
      component: ({ context }) => <SelectionSection pipeline={context} explorer={explorer} />,
    },
  ];
}

/**
 * The Inspector shows "Custom" even when it is empty. This hides it unless the user has controls of their own there.
 */
function HideIfAlone(): ReactElement {
  return (
    <style data-bloom-alone="">{".fui-AccordionItem:has([data-bloom-alone]:only-child) { display: none; }"}</style>
  );
}

/**
 * Orders the sections and hides the `inspectableCustomProperties` while this object is selected. The order is not
 * permanent, because other kinds of object have sections of the same names.
 */
function arrange(properties: PropertiesService, sections: Section[], selected: unknown): IDisposable[] {
  if (selected instanceof AbstractMesh)
    return [properties.addSection({ identity: "Bloom", order: AFTER_GENERAL, collapseByDefault: false })];
  if (!(selected instanceof BloomRenderingPipeline)) return [];

  const controls = InspectorControls.of.get(selected)!;
  controls.show(false);
  const ordered = sections.map(({ section, isOpen }, index) =>
    properties.addSection({ identity: section, order: index - sections.length, collapseByDefault: !isOpen }),
  );
  return [...ordered, { dispose: () => controls.show(true) }];
}

function start(properties: PropertiesService, explorer: SelectionService): IDisposable {
  const sections = pipelineSections(explorer);
  const contents = [
    properties.addSectionContent({
      key: "Bloom pipeline",
      predicate: (entity) => entity instanceof BloomRenderingPipeline,
      content: [...sections, { section: "Custom", component: HideIfAlone }],
    }),
    properties.addSectionContent<AbstractMesh>({
      key: "Bloom mesh",
      predicate: (entity) => entity instanceof AbstractMesh && pipelinesOf(entity).length > 0,
      content: [{ section: "Bloom", component: ({ context }) => <MeshSection mesh={context} explorer={explorer} /> }],
    }),
  ];

  let arrangement = arrange(properties, sections, explorer.selectedEntity);
  const rearrange = () => {
    for (const part of arrangement) part.dispose();
    arrangement = arrange(properties, sections, explorer.selectedEntity);
  };
  const beforeThePaneDraws = true;
  const observer = explorer.onSelectedEntityChanged.add(rearrange, undefined, beforeThePaneDraws);
  const stopPolling = startPolling();

  return {
    dispose() {
      stopPolling();
      observer.remove();
      for (const part of [...arrangement, ...contents]) part.dispose();
    },
  };
}

export const service = {
  friendlyName: "Bloom",
  consumes: [PropertiesServiceIdentity, SelectionServiceIdentity],
  factory: start,
};
