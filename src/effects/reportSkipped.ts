import { logError } from "../log.js";

/** Returns a function that logs why an effect is skipped. It logs once, however many cameras call it. */
export function skipReporter(effect: string): (cause: string) => void {
  let reported = false;
  return (cause) => {
    if (!reported) logError(`The effect "${effect}" is skipped: ${cause}`);
    reported = true;
  };
}
