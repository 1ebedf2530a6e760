// npm run bench [-- driver... part...]: prints Markdown tables, and progress on the error stream.
import { launchChrome } from "../support/launch.js";
import { startServer } from "../support/server.js";

const DRIVERS = {
  swiftshader: { label: "SwiftShader WebGL2", browser: "swiftshader", backend: "webgl2", renderer: /swiftshader/i },
  llvmpipe: { label: "llvmpipe WebGL2", browser: "llvmpipe", backend: "webgl2", renderer: /llvmpipe/i },
  webgpu: { label: "SwiftShader WebGPU", browser: "swiftshader", backend: "webgpu", renderer: /swiftshader/i },
};
const PARTS = ["speed", "work", "features", "volumes", "quality"];

const words = process.argv.slice(2);
const unknown = words.find((word) => !Object.hasOwn(DRIVERS, word) && !PARTS.includes(word));
if (unknown) {
  console.error(
    `"${unknown}" is neither a driver (${Object.keys(DRIVERS).join(", ")}) nor a part (${PARTS.join(", ")}).`,
  );
  process.exit(1);
}
const chosen = (names) =>
  names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : names;

function printTable({ title, columns, rows }) {
  const widths = columns.map((_, index) => Math.max(3, ...[columns, ...rows].map((cells) => cells[index].length)));
  const line = (cells) => `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(" | ")} |`;
  console.log(
    [`\n### ${title}\n`, line(columns), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}

function rendererName() {
  const gl = document.createElement("canvas").getContext("webgl2");
  return gl?.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL) ?? "no WebGL2";
}

async function runPart(part, backend) {
  const { parts } = await import("/test/bench/suite.js");
  for await (const table of parts[part](backend, (text) => window.progress(`${part}: ${text}`)))
    await window.printTable(table);
}

const server = await startServer();
console.log(
  "These figures come from software rasterizers: compare ratios within one table only. bench.html in the playground measures a real GPU.",
);
for (const name of chosen(Object.keys(DRIVERS))) {
  const { label, browser: driver, backend, renderer } = DRIVERS[name];
  const browser = await launchChrome(driver);
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => console.error(error));
    await page.exposeFunction("progress", (text) =>
      process.stderr.write(process.stderr.isTTY ? `\x1b[K${name}, ${text}\r` : `${name}, ${text}\n`),
    );
    await page.exposeFunction("printTable", printTable);
    await page.goto(`${server.origin}/bench.html`);
    const found = await page.evaluate(rendererName);
    console.log(`\n## ${label}`);
    if (!renderer.test(found))
      console.log(
        `\nLeft out: the browser offers "${found}" instead. llvmpipe needs Linux with libgl1-mesa-dri, libegl1 and libgles2.`,
      );
    else for (const part of chosen(PARTS)) await page.evaluate(runPart, part, backend);
  } finally {
    await browser.close();
  }
}
server.close();
