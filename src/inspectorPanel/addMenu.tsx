import React, { useState, type ReactElement } from "react";
import { Hint } from "./fieldRow.js";
import { StringDropdownPropertyLine, type Option } from "./inspectorParts.js";
import { edit } from "./live.js";

const PROMPT = { label: "Choose…", value: "" };

interface Props {
  label: string;
  description: string;
  options: readonly Option[];
  onAdd(value: string): void;
}

/** A menu that calls `onAdd` with the chosen entry, and then shows its prompt again. */
export function AddMenu({ options, onAdd, ...line }: Props): ReactElement {
  const [uses, setUses] = useState(0);
  const choose = (value: string) => {
    if (value) edit(() => onAdd(value));
    setUses(uses + 1);
  };

  return (
    <Hint text={line.description}>
      <StringDropdownPropertyLine
        key={uses}
        {...line}
        options={[PROMPT, ...options]}
        value={PROMPT.value}
        disabled={options.length === 0}
        onChange={choose}
      />
    </Hint>
  );
}
