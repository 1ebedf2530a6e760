import { logError } from "../log.js";

export function reportSkipped(effect: string, cause: string): void {
  logError(`The effect "${effect}" is skipped: ${cause}`);
}
