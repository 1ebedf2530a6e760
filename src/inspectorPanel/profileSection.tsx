import React, { useState, type MouseEvent, type ReactElement } from "react";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { applyPreset, PRESET_NAMES, presetOf, reset } from "../controls/presetChoice.js";
import { loadProfile, saveProfile } from "../controls/profileFiles.js";
import { codeOf } from "./code.js";
import { Hint, optionsOf } from "./fieldRow.js";
import { FileButton } from "./fileButton.js";
import { ButtonLine, StringDropdownPropertyLine, Textarea, useToast } from "./inspectorParts.js";
import { edit, useLive } from "./live.js";

/** What acts on the whole look: presets, code and files. */
export function ProfileSection({ context: pipeline }: { context: BloomRenderingPipeline }): ReactElement {
  return (
    <>
      <PresetRow pipeline={pipeline} />
      <CopyRow pipeline={pipeline} />
      <div style={{ display: "grid", gridTemplateColumns: "repeat(3, minmax(0, 1fr))", columnGap: 4 }}>
        <ButtonLine
          label="Save"
          title="Downloads the settings of the bloom and its effects as a profile."
          onClick={() => edit(() => saveProfile(pipeline))}
        />
        <FileButton
          label="Load"
          title="Applies a profile from a file."
          accept=".json,.jsonc"
          load={(file) => loadProfile(pipeline, file)}
        />
        <ButtonLine
          label="Reset"
          title="Gives the bloom and its effects their defaults."
          onClick={() => edit(() => reset(pipeline))}
        />
      </div>
    </>
  );
}

function PresetRow({ pipeline }: { pipeline: BloomRenderingPipeline }): ReactElement {
  const preset = useLive(() => presetOf(pipeline));
  const [uses, setUses] = useState(0);
  const description = 'Sets several settings at once, and undoes the last preset. "default" resets them all.';
  const choose = (name: string) => {
    edit(() => applyPreset(pipeline, name));
    // A menu shows what was chosen, and this one must show what holds.
    if (presetOf(pipeline) !== name) setUses(uses + 1);
  };

  return (
    <Hint text={description}>
      <StringDropdownPropertyLine
        key={uses}
        label="Preset"
        description={description}
        options={optionsOf(PRESET_NAMES)}
        value={preset}
        onChange={choose}
      />
    </Hint>
  );
}

function CopyRow({ pipeline }: { pipeline: BloomRenderingPipeline }): ReactElement {
  const { showToast } = useToast();
  const [uncopied, setUncopied] = useState("");

  const copy = async ({ currentTarget }: MouseEvent) => {
    const code = codeOf(pipeline);
    try {
      // The pane may be in a window of its own, and only the window with the focus may copy.
      await currentTarget.ownerDocument.defaultView!.navigator.clipboard.writeText(code);
      setUncopied("");
      showToast("Copied the code.");
    } catch {
      setUncopied(code);
      showToast("The browser does not let this page copy. The code is under the button.");
    }
  };

  return (
    <>
      <ButtonLine
        label="Copy as code"
        title="Copies the lines that recreate what differs from the defaults."
        onClick={copy}
      />
      {uncopied && <Textarea key={uncopied} value={uncopied} onChange={() => {}} />}
    </>
  );
}
