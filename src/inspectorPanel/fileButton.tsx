import React, { useState, type ReactElement } from "react";
import { messageOf } from "../log.js";
import { FileUploadLine, MessageBar } from "./inspectorParts.js";
import { edit } from "./live.js";

interface Props {
  label: string;
  title: string;
  accept: string;
  disabled?: boolean;
  load(file: File): Promise<void>;
}

/** A button that loads a file. An error stays visible until the next file is picked, which a toast would not. */
export function FileButton({ load, ...button }: Props): ReactElement {
  const [problem, setProblem] = useState("");
  const tryToLoad = async (file: File) => {
    try {
      await load(file);
      edit(() => setProblem(""));
    } catch (error) {
      setProblem(`"${file.name}" is not loaded. ${messageOf(error)}`);
    }
  };

  return (
    <>
      <FileUploadLine {...button} onClick={(files) => void tryToLoad(files[0])} />
      {problem && (
        // In a row of several buttons, the message goes below all of them.
        <div style={{ gridColumn: "1 / -1", order: 1, overflowWrap: "anywhere" }}>
          <MessageBar intent="error" message={problem} />
        </div>
      )}
    </>
  );
}
