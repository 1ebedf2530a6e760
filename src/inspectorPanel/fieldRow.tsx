import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import React, { useMemo, type ReactElement, type ReactNode } from "react";
import { toValidValue } from "../settings/checks.js";
import type { Field } from "./field.js";
import {
  Color3PropertyLine,
  StringDropdownPropertyLine,
  SwitchPropertyLine,
  Vector2PropertyLine,
  type Input,
  type Line,
  type Option,
} from "./inspectorParts.js";
import { edit, fingerprintOf, useLive } from "./live.js";
import { NumberLine } from "./numberLine.js";
import { TextureLine } from "./textureLine.js";

/** The Inspector shows a description on a click; this shows it on hover too. */
export function Hint({ text, dim, children }: { text: string; dim?: boolean; children: ReactNode }): ReactElement {
  return (
    <div title={text} style={{ opacity: dim ? 0.55 : 1 }}>
      {children}
    </div>
  );
}

export function optionsOf(choices: readonly string[]): Option[] {
  return choices.map((value) => ({ label: value, value }));
}

/** One setting, with the control that its type calls for. */
export function FieldRow({ field, ...overrides }: { field: Field } & Partial<Line>): ReactElement {
  const [current, idle] = useLive(() => [field.read(), field.idle()] as const);
  // The Inspector's controls notice a new colour or vector only as a new object.
  const value = useMemo(() => copyOf(field, current), [fingerprintOf(current)]);

  const about = overrides.description ?? field.parameter.description ?? `The parameter "${field.name}".`;
  const description = idle ? `${about} No effect while ${idle}.` : String(about);
  const onChange = (next: unknown) =>
    edit(() => (next === null ? field.remove?.() : field.write(toValidValue(field.parameter, next))));
  const line = { label: field.label, nullable: !!field.remove, disabled: !!idle, ...overrides, description, onChange };

  return (
    <Hint text={description} dim={!!idle}>
      {controlOf(field, line, value)}
    </Hint>
  );
}

export function FieldRows({ fields }: { fields: readonly Field[] }): ReactElement {
  return (
    <>
      {fields.map((field) => (
        <FieldRow key={field.name} field={field} />
      ))}
    </>
  );
}

function copyOf({ parameter }: Field, value: unknown): unknown {
  return parameter.type === "color" || parameter.type === "vector2" ? (value as Color3 | Vector2).clone() : value;
}

function controlOf(field: Field, line: Line & Omit<Input<unknown>, "value">, value: unknown): ReactElement {
  const { parameter } = field;
  switch (parameter.type) {
    case "number":
      return <NumberLine {...line} parameter={parameter} value={value as number} />;
    case "boolean":
      return <SwitchPropertyLine {...line} value={value as boolean} />;
    case "choice":
      return <StringDropdownPropertyLine {...line} options={optionsOf(parameter.choices)} value={value as string} />;
    case "color":
      return <Color3PropertyLine {...line} value={value as Color3} />;
    case "vector2":
      return <Vector2PropertyLine {...line} step={0.01} value={value as Vector2} />;
    case "texture":
      return <TextureLine {...line} field={field} />;
  }
}
