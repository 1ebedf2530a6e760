import { logError } from "../log.js";

/** Makes the function that says why an effect is skipped. It speaks once, however many cameras find the cause. */
export function skipReporter(effect: string): (cause: string) => void {
  let reported = false;
  return (cause) => {
    if (!reported) logError(`The effect "${effect}" is skipped: ${cause}`);
    reported = true;
  };
}
