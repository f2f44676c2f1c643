// Drives the playground in WebKitGTK, by the WebDriver protocol. Playwright can drive only its own build of WebKit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

/** Tries until it works. Only a guard against hangs. */
export const patiently = (attempt) => vi.waitFor(attempt, { timeout: 60_000, interval: 50 });

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a screen of its own, the driver and a browser. `close` ends all three, and so does a failure to start. */
export async function startWebKit() {
  const home = mkdtempSync(join(tmpdir(), "tallyrow-webkit-"));
  const children = [];
  const launch = (program, args, options) => {
    // In a group of its own, so that the browser's processes end with the driver.
    const child = spawn(program, args, { stdio: "ignore", detached: true, ...options });
    children.unshift({ child, ended: once(child, "exit") });
    return child;
  };
  const close = async () => {
    for (const { child, ended } of children) {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
      await ended;
    }
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const screen = launch("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const port = await freePort();
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      DISPLAY: `:${parseInt(display)}`,
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    };
    launch("WebKitWebDriver", [`--port=${port}`], { env });
    const driver = `http://127.0.0.1:${port}`;
    await patiently(() => send(`${driver}/status`));
    const { sessionId } = await send(`${driver}/session`, { capabilities: {} });
    const browser = new WebKit(`${driver}/session/${sessionId}`, home, close);
    await browser.send("window/rect", { width: 1280, height: 900 });
    return browser;
  } catch (error) {
    await close();
    throw error;
  }
}

async function send(url, body) {
  const response = await fetch(url, body && { method: "POST", body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

class WebKit {
  constructor(
    readonly session,
    readonly folder,
    readonly close,
  ) {}

  send = (command, body) => send(`${this.session}/${command}`, body);

  /** Runs a function in the page. It can use nothing from around it. */
  run = (work, ...args) => this.send("execute/sync", { script: `return (${work})(...arguments)`, args });

  /** Sends a command to the element that `find` gives, once there is one that takes it. */
  use(command, body, find, ...args) {
    return patiently(async () => {
      const element = await this.run(find, ...args);
      if (!element) throw new Error(`Nothing matches ${args.join(" ")}`);
      return this.send(`element/${element[ELEMENT]}/${command}`, body);
    });
  }
}
