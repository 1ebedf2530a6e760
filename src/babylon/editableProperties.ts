// The editor finds a block's properties through a decorator, whose calling convention changed during Babylon 9.
import { editableInPropertyPage } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";

export interface BlockClass {
  readonly prototype: object;
}

export function makeEditable(
  blockClass: BlockClass,
  name: string,
  ...description: Parameters<typeof editableInPropertyPage>
): void {
  const decorate = editableInPropertyPage(...description) as (target: unknown, context: unknown) => void;
  const key = (Symbol as { metadata?: symbol }).metadata;
  const hasStandardDecorators = key && (NodeRenderGraph as unknown as Record<symbol, object>)[key];
  if (!hasStandardDecorators) return decorate(blockClass.prototype, name);

  const holder = blockClass as unknown as Record<symbol, object | undefined>;
  if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, { value: Object.create(holder[key] ?? null) });
  decorate(undefined, { name, metadata: holder[key] });
}
