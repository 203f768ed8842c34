// What a user can do to the page, and see on it.

import assert from "node:assert/strict";
import type { BrowserContext, KeyInput, Page, Viewport } from "puppeteer-core";
import type { Content } from "../src/content";
import { pointOf } from "../src/geometry";
import type { Outcome, Place } from "../src/protocol";

/** Runs in the page. */
function recordOutcomes(): void {
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener("message", ({ data }) => data.type === "outcome" && Reflect.set(window, "lastOutcome", data));
    }
  };
}

/** Counted from 1, as a model does. */
export const cell = (row: number, column: number): Place => [2 * row - 1, 2 * column - 1];

export const VERDICT = /^(Unique|Not unique|No solution)/;

export class Tab {
  readonly faults: string[] = [];

  private constructor(
    readonly page: Page,
    readonly origin: string,
    readonly viewport: Viewport,
  ) {}

  static async open(context: BrowserContext, origin: string, viewport: Viewport): Promise<Tab> {
    const tab = new Tab(await context.newPage(), origin, viewport);
    const { page, faults } = tab;
    page.setDefaultTimeout(Number(process.env.GSOLVE_PATIENCE_MS ?? 60_000));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (request) => /^(data:|about:)/.test(request.url()) || request.url().startsWith(origin) || faults.push(request.url()));
    await page.setViewport(viewport);
    await page.evaluateOnNewDocument(recordOutcomes);
    await page.goto(origin);
    return tab;
  }

  /** Another in the same profile. */
  sibling(): Promise<Tab> {
    return Tab.open(this.page.browserContext(), this.origin, this.viewport);
  }

  read(selector: string): Promise<string> {
    return this.page.$eval(selector, (own) => (own instanceof HTMLInputElement ? own.value : (own.textContent ?? "")));
  }

  readAll(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) => all.map((own) => own.textContent ?? ""));
  }

  attribute(selector: string, name: string): Promise<string | null> {
    return this.page.$eval(selector, (own, key) => own.getAttribute(key), name);
  }

  /** Waits for the status line to match, and returns it. */
  async status(pattern: RegExp): Promise<string> {
    const matching = (source: string) => {
      const text = document.getElementById("status")?.textContent ?? "";
      return new RegExp(source).test(text) && text;
    };
    try {
      return String(await (await this.page.waitForFunction(matching, { polling: 15 }, pattern.source)).jsonValue());
    } catch {
      assert.fail(`the status is "${await this.read("#status")}", and not ${pattern}`);
    }
  }

  /** Clears the status line first, so that an earlier answer cannot pass for this one. */
  async after(action: () => Promise<unknown>, pattern: RegExp): Promise<string> {
    await this.page.$eval("#status", (status) => status.replaceChildren());
    await action();
    return this.status(pattern);
  }

  async settle(): Promise<void> {
    await this.page.waitForFunction(() => document.getElementById("status")?.getAttribute("aria-busy") === "false", { polling: 15 });
  }

  press(selector: string, pattern: RegExp): Promise<string> {
    return this.after(() => this.page.click(selector), pattern);
  }

  async keys(...chords: string[]): Promise<void> {
    const { keyboard } = this.page;
    for (const chord of chords) {
      const keys = chord.split("+") as KeyInput[];
      for (const key of keys) await keyboard.down(key);
      for (const key of keys.reverse()) await keyboard.up(key);
    }
  }

  async choose(example: string, pattern = /^(Solved|Optimal)/): Promise<string> {
    await this.page.click("#browse");
    await this.page.type("#search", example);
    return this.press(`#examples [value="${example}"]`, pattern);
  }

  /** By way of the clipboard. With `replaces`, it selects what is there first. */
  async paste(selector: string, text: string, replaces = true): Promise<void> {
    const source = await this.page.evaluateHandle((value) => {
      const area = document.body.appendChild(Object.assign(document.createElement("textarea"), { value }));
      area.style.position = "fixed";
      area.focus();
      area.select();
      return area;
    }, text);
    await this.keys("Control+c");
    await source.evaluate((area) => area.remove());
    await this.page.focus(selector);
    await this.keys(...(replaces ? ["Control+a"] : []), text === "" ? "Backspace" : "Control+v");
  }

  fill(editor: "model" | "data", text: string): Promise<void> {
    return this.paste(`#${editor} .cm-content`, text);
  }

  async write(model: string, data = ""): Promise<void> {
    await this.fill("data", data);
    await this.fill("model", model);
  }

  /** As much as the editor has laid out, which is all of a short text. */
  async text(editor: "model" | "data"): Promise<string> {
    return (await this.readAll(`#${editor} .cm-line`)).join("\n");
  }

  content(): Promise<Content> {
    return this.page.evaluate(() => JSON.parse(sessionStorage.getItem("gsolve.open") ?? "").content);
  }

  /** The model of each document in the gallery, by opening it. */
  async documents(): Promise<Map<string, Content>> {
    const found = new Map<string, Content>();
    await this.page.click("#browse");
    const names = await this.readAll("#documents b");
    for (const [i, name] of names.entries()) {
      if (i > 0) await this.page.click("#browse");
      await (await this.page.$$("#documents .choice"))[i]?.click();
      assert.ok(!found.has(name), `two documents are called ${name}`);
      found.set(name, await this.content());
    }
    if (names.length === 0) await this.keys("Escape");
    return found;
  }

  async svg(selector = "#picture"): Promise<string> {
    const url = await this.attribute(selector, selector === "#picture" ? "src" : "href");
    return decodeURIComponent(url?.replace(/^.*?,/, "") ?? "");
  }

  lastOutcome(): Promise<Outcome> {
    return this.page.evaluate(() => Reflect.get(window, "lastOutcome"));
  }

  /** On the screen, which it scrolls to the board if need be. */
  private async pointOf(place: Place): Promise<[number, number]> {
    const { x, y } = pointOf(place, { rows: Infinity, columns: Infinity });
    return this.page.$eval("#overlay", (own, across, down) => {
      own.scrollIntoView({ block: "nearest" });
      const point = new DOMPoint(across, down).matrixTransform((own as SVGSVGElement).getScreenCTM() ?? undefined);
      return [Math.round(point.x), Math.round(point.y)] as [number, number];
    }, x, y);
  }

  async tap(place: Place, button: "left" | "right" = "left"): Promise<void> {
    const point = await this.pointOf(place);
    await (this.viewport.hasTouch ? this.page.touchscreen.tap(...point) : this.page.mouse.click(...point, { button }));
  }

  async drag(first: Place, ...rest: Place[]): Promise<void> {
    const { mouse, touchscreen } = this.page;
    const start = await this.pointOf(first);
    const { hasTouch } = this.viewport;
    await (hasTouch ? touchscreen.touchStart(...start) : mouse.move(...start).then(() => mouse.down()));
    for (const place of rest) {
      const point = await this.pointOf(place);
      await (hasTouch ? touchscreen.touchMove(...point) : mouse.move(...point));
    }
    await (hasTouch ? touchscreen.touchEnd() : mouse.up());
  }

  /** In the page, whatever is scrolled. */
  boardBox(): Promise<number[]> {
    return this.page.$eval("#board", (board) => {
      const { x, y, width, height } = board.getBoundingClientRect();
      return [x + scrollX, y + scrollY, width, height].map(Math.round);
    });
  }

  async drop(files: Record<string, Buffer | string>): Promise<void> {
    const contents = Object.entries(files).map(([name, content]): [string, string] => [name, Buffer.from(content).toString("base64")]);
    await this.page.$eval("#data .cm-content", (target, all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of all) dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, contents);
  }

  async newBoard(sizes: Record<string, number>, pattern = /./): Promise<void> {
    await this.page.click("#new");
    for (const [name, size] of Object.entries(sizes)) {
      await this.page.focus(`#sizes [name="${name}"]`);
      await this.keys("Control+a", ...String(size));
    }
    await this.page.click('#new-dialog [value="board"]');
    const label = Object.values(sizes).join("×");
    await this.page.waitForFunction((words) => document.title.includes(words), {}, label);
    await this.settle();
    await this.status(pattern);
  }
}
