import { Logger } from "@babylonjs/core/Misc/logger.js";

export function warn(message: string): void {
  Logger.Warn(`babylon-bloom: ${message}`);
}

export function logError(message: string): void {
  Logger.Error(`babylon-bloom: ${message}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
