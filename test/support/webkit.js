// Puppeteer cannot drive WebKit, so this speaks plain WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { findOnPath } from "../../scripts/findBrowser.js";

const HOST = "127.0.0.1";
const START_MS = 20000;

export const executablePath = findOnPath(["WebKitWebDriver"]);

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function send(method, url, body) {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function untilListening(origin) {
  const deadline = Date.now() + START_MS;
  while (!(await send("GET", `${origin}/status`).catch(() => null))) {
    if (Date.now() > deadline) throw new Error("WebKitWebDriver did not start.");
    await pause(50);
  }
}

async function startSession(origin) {
  await untilListening(origin);
  // Mocha has a time limit of its own.
  const capabilities = { alwaysMatch: { timeouts: { script: 600000 } } };
  const { sessionId } = await send("POST", `${origin}/session`, { capabilities });
  return `${origin}/session/${sessionId}`;
}

async function evaluate(session, code, args) {
  const script = `
    const done = arguments[1];
    (async () => (${code})(...arguments[0]))().then((result) => done({ result }), (error) => done({ failure: String(error) }));`;
  const { result, failure } = await send("POST", `${session}/execute/async`, { script, args: [args] });
  if (failure) throw new Error(failure);
  return result;
}

export async function launch(env) {
  const port = await freePort();
  const driver = spawn(executablePath, [`--host=${HOST}`, `--port=${port}`], { env, stdio: "ignore" });
  const session = await startSession(`http://${HOST}:${port}`).catch((error) => {
    driver.kill();
    throw error;
  });
  return {
    goto: (url) => send("POST", `${session}/url`, { url }),
    evaluate: (code, ...args) => evaluate(session, code, args),
    close: () => send("DELETE", session).finally(() => driver.kill()),
  };
}
