import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const CHROME_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

export function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** CHROME_PATH, else a Chrome or Chromium on PATH, else the one that puppeteer has downloaded. */
export async function findChrome() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH is "${CHROME_PATH}", but there is no such file.`);
  const installed = CHROME_PATH || findOnPath(CHROME_NAMES);
  if (installed) return installed;
  const downloaded = (await import("puppeteer")).default.executablePath();
  return existsSync(downloaded) ? downloaded : undefined;
}
