import { spawn } from "node:child_process";
import { once } from "node:events";
import { findOnPath } from "../../scripts/findBrowser.js";

export const xvfb = findOnPath(["Xvfb"]);

/** Without a GPU, Firefox and WebKit only have WebGL on an X display. Returns the environment that puts them on one. */
export async function startDisplay() {
  const display = spawn(xvfb, ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(display.stdout, "data");
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: "1", NO_AT_BRIDGE: "1" };
  return { env, close: () => display.kill() };
}
