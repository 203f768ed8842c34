// The built page in headless Chromium, served as a user would serve it.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type { Outcome } from "../src/protocol";

/** npm runs the tests in `web/`. */
export const ROOT = resolve("..");

export class Tab {
  constructor(
    readonly page: Page,
    readonly origin: string,
  ) {}

  /** Waits for the status line to match, and returns it. */
  async status(pattern: RegExp): Promise<string> {
    const status = this.page.locator("#status");
    try {
      await status.filter({ hasText: pattern }).waitFor();
    } catch {
      assert.fail(`the status is "${await status.textContent()}", and not ${pattern}`);
    }
    return status.innerText();
  }

  /** Clears the status line first, so that an earlier answer cannot pass for this one. */
  async after(action: () => Promise<unknown>, pattern: RegExp): Promise<string> {
    await this.page.locator("#status").evaluate((status) => status.replaceChildren());
    await action();
    return this.status(pattern);
  }

  press(button: string, pattern: RegExp): Promise<string> {
    return this.after(() => this.page.getByRole("button", { name: button, exact: true }).click(), pattern);
  }

  choose(example: string): Promise<string> {
    return this.after(() => this.page.selectOption("#menu", example), /^(Solved|Optimal)/);
  }

  async write(model: string, data = ""): Promise<void> {
    await this.page.getByRole("textbox", { name: "Data", exact: true }).fill(data);
    await this.page.getByRole("textbox", { name: "Model", exact: true }).fill(model);
  }

  /** As much as the editor has laid out, which is all of a short text. */
  async text(editor: "model" | "data"): Promise<string> {
    return (await this.page.locator(`#${editor} .cm-line`).allTextContents()).join("\n");
  }

  async svg(): Promise<string> {
    return decodeURIComponent((await this.page.getAttribute("#picture", "src"))?.replace(/^.*?,/, "") ?? "");
  }

  output(): Promise<string> {
    return this.page.innerText("#output");
  }

  lastOutcome(): Promise<Outcome> {
    return this.page.evaluate(() => Reflect.get(window, "lastOutcome"));
  }

  async clickCell(row: number, column: number, size: number, button: "left" | "right" = "left"): Promise<void> {
    const box = await this.page.locator("#cells").boundingBox();
    assert.ok(box);
    const position = { x: (box.width * (column - 0.5)) / size, y: (box.height * (row - 0.5)) / size };
    await this.page.click("#cells", { position, button });
  }

  async drop(name: string, content: Buffer | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], fileName));
        return transfer;
      },
      [name, [...Buffer.from(content)]] as const,
    );
    await this.page.dispatchEvent("#data .cm-content", "drop", { dataTransfer });
  }
}

/** Runs in the page. */
function recordOutcomes(): void {
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener("message", ({ data }) => data.type === "outcome" && Reflect.set(window, "lastOutcome", data));
    }
  };
}

export async function startBrowser(): Promise<{ browser: Browser; origin: string; close: () => Promise<void> }> {
  const server = spawn(`${ROOT}/scripts/serve-web`, ["0"], { stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => server.kill());
  const [banner] = await once(server.stdout, "data");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
  const close = async () => {
    await browser.close();
    server.kill();
  };
  return { browser, origin: `http://127.0.0.1:${/port (\d+)/.exec(String(banner))?.[1]}`, close };
}

export async function openTab(browser: Browser, origin: string, options: BrowserContextOptions = {}): Promise<Tab> {
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 }, ...options });
  await context.addInitScript(recordOutcomes);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  context.setDefaultTimeout(60_000);
  return new Tab(await context.newPage(), origin);
}

/** Each test gets a new profile. It fails if the page throws, or asks another origin for anything. */
export function pageTests(): (name: string, body: (tab: Tab) => Promise<void>, options?: BrowserContextOptions) => void {
  let running: Awaited<ReturnType<typeof startBrowser>>;
  before(async () => void (running = await startBrowser()));
  after(() => running.close());
  return (name, body, options) =>
    void test(name, async () => {
      const tab = await openTab(running.browser, running.origin, options);
      const faults: string[] = [];
      tab.page.on("pageerror", (error) => faults.push(error.message));
      tab.page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
      tab.page.on("request", (request) => {
        if (!request.url().startsWith(tab.origin) && !request.url().startsWith("data:")) faults.push(request.url());
      });
      try {
        await tab.page.goto(tab.origin);
        await tab.status(/^Solved/);
        await body(tab);
        assert.deepEqual(faults, []);
      } finally {
        await tab.page.context().close();
      }
    });
}

export function gsolve(...words: string[]): string {
  return execFileSync(`${ROOT}/build/gsolve`, words, { encoding: "utf8", cwd: ROOT });
}
