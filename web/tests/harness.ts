// The built page in headless browsers, served as a user would serve it.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { after, before, describe, test } from "node:test";
import puppeteer, { type Browser, type Viewport } from "puppeteer-core";
import { Tab } from "./tab";

/** npm runs the tests in `web/`. */
export const ROOT = resolve("..");

const DESKTOP: Viewport = { width: 1400, height: 850 };
const PHONE: Viewport = { width: 390, height: 750, hasTouch: true };

const onPath = (program: string) => execFileSync("which", [program], { encoding: "utf8" }).trim();

function launch(name: string): Promise<Browser> {
  if (name === "firefox") return puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? onPath("firefox-esr") });
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  // Chromium will not start as root with its sandbox.
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  return puppeteer.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium"), args });
}

export async function startBrowser(name = "chromium"): Promise<{ browser: Browser; origin: string; close: () => Promise<void> }> {
  const server = spawn(`${ROOT}/scripts/serve-web`, ["0"], { stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => server.kill());
  const [banner] = await once(server.stdout, "data");
  const browser = await launch(name);
  const close = async () => {
    await browser.close();
    server.kill();
  };
  return { browser, origin: `http://127.0.0.1:${/port (\d+)/.exec(String(banner))?.[1]}`, close };
}

/** In a new profile, once the first example is solved. */
export async function openTab(browser: Browser, origin: string, viewport = DESKTOP): Promise<Tab> {
  const tab = await Tab.open(await browser.createBrowserContext(), origin, viewport);
  await tab.status(/^Solved/);
  return tab;
}

type PageTest = (name: string, body: (tab: Tab) => Promise<void>) => void;

/**
 * Runs the tests in each browser; those of `everywhere` also at a phone's size, by touch. One fails
 * if the page throws, or asks another origin for anything.
 */
export function pageTests(define: (pageTest: PageTest, everywhere: PageTest) => void): void {
  for (const browser of (process.env.GSOLVE_BROWSERS ?? "chromium firefox").split(" ")) {
    describe(browser, () => {
      let running: Awaited<ReturnType<typeof startBrowser>>;
      before(async () => void (running = await startBrowser(browser)));
      after(() => running.close());
      const at = (viewport: Viewport, suffix = ""): PageTest => (name, body) =>
        void test(name + suffix, async () => {
          const tab = await openTab(running.browser, running.origin, viewport);
          try {
            await body(tab);
            assert.deepEqual(tab.faults, []);
          } finally {
            await tab.page.browserContext().close();
          }
        });
      define(at(DESKTOP), (name, body) => [at(DESKTOP), at(PHONE, ", on a phone")].forEach((each) => each(name, body)));
    });
  }
}

export function gsolve(...words: string[]): string {
  return execFileSync(`${ROOT}/build/gsolve`, words, { encoding: "utf8", cwd: ROOT, stdio: ["ignore", "pipe", "ignore"] });
}

/** A TSPLIB file that is too large to be proved in the life of a test. */
export function manyCities(count = 700): string {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) % 10000;
  const cities = Array.from({ length: count }, (_, i) => `${i + 1} ${random()} ${random()}\n`).join("");
  return `NAME: random\nTYPE: TSP\nDIMENSION: ${count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${cities}`;
}
