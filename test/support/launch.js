import puppeteer from "puppeteer";
import { findChrome } from "../../scripts/findBrowser.js";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

const DRIVERS = {
  // Without the Vulkan pair, a WebGPU canvas loses its device.
  swiftshader: [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--enable-unsafe-webgpu",
    "--use-webgpu-adapter=swiftshader",
    "--enable-features=Vulkan",
    "--use-vulkan=swiftshader",
  ],
  llvmpipe: ["--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"],
};

/** Starts Chrome on a software rasterizer, so that pixels are the same on every machine. */
export async function launchChrome(driver = "swiftshader", moreFlags = []) {
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({
    executablePath: await findChrome(),
    args: [...QUIET, ...DRIVERS[driver], ...moreFlags, ...asRoot, "--js-flags=--expose-gc"],
    env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: "1" },
    protocolTimeout: 0,
  });
}
