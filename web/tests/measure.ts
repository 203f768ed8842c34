// Times the page, for `bench/run playground`. Usage: npm run measure solve|click MODEL DATA_FILE RUNS
// It prints the milliseconds from each action to its answer on the status line, as JSON.

import { readFileSync } from "node:fs";
import { openTab, startBrowser } from "./harness";

/** Runs in the page. A click is at this share of the board's width and height. */
function timed(place: [number, number] | null): Promise<number> {
  const status = document.getElementById("status") as HTMLElement;
  const target = document.getElementById(place ? "cells" : "solve") as HTMLElement;
  const { x, y, width, height } = target.getBoundingClientRect();
  const start = performance.now();
  const at = place && { clientX: x + place[0] * width, clientY: y + place[1] * height, isPrimary: true };
  if (at) ["pointerdown", "pointerup"].forEach((type) => target.dispatchEvent(new PointerEvent(type, at)));
  else target.click();
  return new Promise((resolve, reject) => {
    const watcher = new MutationObserver(() => {
      if (status.getAttribute("aria-busy") === "true") return;
      watcher.disconnect();
      if (status.classList.contains("fault")) reject(new Error(status.textContent ?? ""));
      resolve(performance.now() - start);
    });
    watcher.observe(status, { attributeFilter: ["aria-busy"] });
  });
}

const [action, model = "", file = "", runs] = process.argv.slice(2);
const { browser, origin, close } = await startBrowser();
try {
  const tab = await openTab(browser, origin);
  await tab.choose(model);
  const load = () => tab.after(() => tab.drop({ "data.dzn": readFileSync(file) }), /^(Solved|Optimal)/);
  const times = [];
  for (let run = 0; run < Number(runs); ++run) {
    if (run === 0 || action === "click") await load();
    const place: [number, number] = [0.06 + 0.88 * ((run * 0.618) % 1), 0.06 + 0.88 * ((run * 0.377) % 1)];
    times.push(await tab.page.evaluate(timed, action === "click" ? place : null));
  }
  console.log(JSON.stringify(times));
} finally {
  await close();
}
