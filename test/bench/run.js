// npm run bench: prints Markdown tables, and progress on the error stream. `--help` lists the choices.
import { compileForPhones } from "../../scripts/phoneCompilers/compile.js";
import { setUpCompilers } from "../../scripts/phoneCompilers/install.js";
import { launchChrome } from "../support/launch.js";
import { startServer } from "../support/server.js";
import { DRIVERS, parseCommandLine, shareOut, USAGE } from "./plan.js";

function printTable({ title, columns, rows }) {
  const widths = columns.map((_, index) => Math.max(3, ...[columns, ...rows].map((cells) => cells[index].length)));
  const line = (cells) => `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(" | ")} |`;
  console.log(
    [`\n### ${title}\n`, line(columns), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}

function printFailure(text) {
  console.log(`\nFailed: ${text}`);
  process.exitCode = 1;
}

/** WebGL only warns of a draw that it drops, which would pass for a very fast one. */
const isFault = (message) => message.type() === "error" || /INVALID_/.test(message.text());

function printProgress(text) {
  process.stderr.write(process.stderr.isTTY ? `\x1b[K${text}\r` : `${text}\n`);
}

function rendererName() {
  const gl = document.createElement("canvas").getContext("webgl2");
  return gl?.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL) ?? "no WebGL2";
}

async function runInPage(part, choices) {
  const { runPart } = await import("/test/bench/suite.js");
  const progress = (text) => window.printProgress(`${part}: ${text}`);
  const fail = (row, error) => window.printFailure(`${part}, "${row}": ${error.message}`);
  const leaveOut = (reason) => window.printLeftOut(`${part}. ${reason}`);
  const phoneCompilers = { setUp: window.setUpCompilers, compile: window.compileForPhones };
  const run = { ...choices, progress, fail, leaveOut, phoneCompilers };
  for await (const table of runPart(part, run)) await window.printTable(table);
}

async function exposeCpuClock(page) {
  const session = await page.createCDPSession();
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.exposeFunction("readThreadCpuMs", async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "ThreadTime").value;
  });
}

async function runDriver(name, origin, shares, choices) {
  const { label, browser: driver, backend, renderer } = DRIVERS[name];
  const browser = await launchChrome(driver);
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => printFailure(error.message));
    page.on("console", (message) => isFault(message) && printFailure(message.text()));
    await page.exposeFunction("printProgress", (text) => printProgress(`${name}, ${text}`));
    await page.exposeFunction("printFailure", printFailure);
    await page.exposeFunction("printTable", printTable);
    await page.exposeFunction("printLeftOut", (text) => console.log(`\nLeft out: ${text}`));
    await page.exposeFunction("setUpCompilers", () => setUpCompilers(printProgress));
    await page.exposeFunction("compileForPhones", compileForPhones);
    await exposeCpuClock(page);
    await page.goto(`${origin}/bench.html`);

    console.log(`\n## ${label}`);
    const found = await page.evaluate(rendererName);
    if (!renderer.test(found)) {
      const needs = "llvmpipe needs Linux with libgl1-mesa-dri, libegl1 and libgles2.";
      return console.log(`\nLeft out: the browser offers "${found}" instead. ${needs}`);
    }

    for (const part of shares.take(name)) {
      const begun = performance.now();
      await page.evaluate(runInPage, part, { ...choices, backend });
      console.error(`${name}, ${part} took ${Math.round((performance.now() - begun) / 1000)} s`);
    }
  } finally {
    await browser.close();
  }
}

async function main() {
  const { help, drivers, parts, choices } = parseCommandLine(process.argv.slice(2));
  if (help) return console.log(USAGE);

  console.log(
    "Times come from software rasterizers: compare ratios within one table only. bench.html in the playground measures a real GPU.",
  );
  const server = await startServer();
  const shares = shareOut(parts);
  try {
    for (const name of drivers) {
      if (shares.left(name).length > 0) await runDriver(name, server.origin, shares, choices);
    }
  } finally {
    server.close();
  }
}

await main().catch((error) => {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 1;
});
