import { Logger } from "@babylonjs/core/Misc/logger.js";

export function warn(message: string): void {
  Logger.Warn(`babylon-bloom: ${message}`);
}

/** Makes a function that warns in an owner's name, once for each kind of trouble. */
export function warnerFor(owner: string): (kind: string, message: string) => void {
  const kinds = new Set<string>();
  return (kind, message) => {
    if (!kinds.has(kind)) warn(`"${owner}" ${message}`);
    kinds.add(kind);
  };
}

export function logError(message: string): void {
  Logger.Error(`babylon-bloom: ${message}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
