import { execFile } from "node:child_process";
import { promisify } from "node:util";
import webpack from "webpack";

export const run = (command, args, options) =>
  promisify(execFile)(command, args, { shell: process.platform === "win32", ...options }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

export async function bundle(configuration) {
  const stats = await promisify(webpack)(configuration);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}
