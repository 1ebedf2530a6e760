// The parts of Babylon's Inspector that the panel uses. The Inspector's own type declarations refer to a package that
// it does not install, so the types are written out here.
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { IDisposable } from "@babylonjs/core/scene.js";
import * as inspector from "@babylonjs/inspector";
import type { FunctionComponent, MouseEvent, ReactNode } from "react";

export interface Line {
  label: string;
  /** An id that is constant and unique within its section. It defaults to the label. */
  uniqueId?: string;
  description?: string;
  expandedContent?: ReactNode;
  expandByDefault?: boolean;
  /** Adds a checkbox, which calls `onChange(null)` when it is cleared. */
  nullable?: boolean;
}

export interface Input<Value> {
  value: Value;
  onChange(value: Value): void;
  disabled?: boolean;
}

interface Range {
  min?: number;
  max?: number;
  step?: number;
  validator?(value: number): boolean;
}

export interface Option {
  label: string;
  value: string;
}

export interface PropertiesService {
  addSection(section: { identity: string; order: number; collapseByDefault: boolean }): IDisposable;
  addSectionContent<Entity>(content: {
    key: string;
    predicate(entity: unknown): boolean;
    content: { section: string; component: FunctionComponent<{ context: Entity }> }[];
  }): IDisposable;
}

export interface SelectionService {
  selectedEntity: unknown;
  readonly onSelectedEntityChanged: Observable<void>;
}

interface Parts {
  ButtonLine: FunctionComponent<{ label: string; title: string; onClick(event: MouseEvent): unknown }>;
  Color3PropertyLine: FunctionComponent<Line & Input<Color3>>;
  FileUploadLine: FunctionComponent<{
    label: string;
    title: string;
    accept: string;
    disabled?: boolean;
    onClick(files: FileList): void;
  }>;
  Link: FunctionComponent<{ value: string; onLink(): void }>;
  MessageBar: FunctionComponent<{ intent: "info" | "error"; message: string }>;
  PropertyLine: FunctionComponent<Line & Partial<Input<number>> & { children: ReactNode }>;
  Slider: FunctionComponent<Input<number> & Range>;
  SpinButton: FunctionComponent<Input<number> & Range & { disableDragButton: boolean }>;
  StringDropdownPropertyLine: FunctionComponent<Line & Input<string> & { options: readonly Option[] }>;
  SwitchPropertyLine: FunctionComponent<Line & Input<boolean>>;
  TextInputPropertyLine: FunctionComponent<Line & Input<string>>;
  Textarea: FunctionComponent<Input<string>>;
  Vector2PropertyLine: FunctionComponent<Line & Input<Vector2> & Range>;
  PropertiesServiceIdentity: symbol;
  SelectionServiceIdentity: symbol;
  useObservableState<State>(read: () => State, changed: Observable<void>): State;
  useToast(): { showToast(message: string): void };
}

export const {
  ButtonLine,
  Color3PropertyLine,
  FileUploadLine,
  Link,
  MessageBar,
  PropertyLine,
  Slider,
  SpinButton,
  StringDropdownPropertyLine,
  SwitchPropertyLine,
  TextInputPropertyLine,
  Textarea,
  Vector2PropertyLine,
  PropertiesServiceIdentity,
  SelectionServiceIdentity,
  useObservableState,
  useToast,
} = inspector as unknown as Parts;
