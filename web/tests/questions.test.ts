import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { gsolve, pageTests, ROOT } from "./harness";

const pageTest = pageTests();

/** No solver refutes this in the life of a test. */
const PIGEONS = String.raw`var seat[1..21, 1..20] :: bool;
all([any([seat[i, j] : j in 1..20]) : i in 1..21]);
all([#~seat[i, j] #\/ #~seat[k, j] : j in 1..20, i in 1..21, k in 1..i - 1]);`;

function statusOf(...words: string[]): { status: string; bound?: number; unique?: boolean } {
  return JSON.parse(gsolve("--json", ...words).trim().split("\n").at(-1) ?? "");
}

/** Statements that allow only these shown values. */
function pinning(values: unknown): string {
  const pins = Object.entries(values as object).flatMap(([name, value]) =>
    Array.isArray(value)
      ? `foreach ((a_, b_) in zip([v_ : v_ in ${name}], [${value.flat(Infinity)}])) a_ #= b_; end`
      : `${name} #= ${value};`,
  );
  return `\n${pins.join("\n")}\n`;
}

pageTest("each bundled sample gets an answer that the program accepts, with its optimum or its verdict", async (tab) => {
  const scratch = mkdtempSync(`${tmpdir()}/gsolve-`);
  const names = readdirSync(`${ROOT}/models/data`).flatMap((file) => /^(\w+)\.dzn$/.exec(file)?.[1] ?? []);
  const offered = await tab.page.locator("#menu optgroup option").allTextContents();
  assert.ok(offered.length > 20 && offered.every((name) => names.includes(name)));
  for (const name of offered) {
    const [model, data] = [`${ROOT}/models/${name}.mdl`, `${ROOT}/models/data/${name}.dzn`];
    await tab.choose(name);
    const { status, standing, solutions } = await tab.lastOutcome();
    const native = statusOf(model, data);
    assert.deepEqual([name, status, standing.objective], [name, native.status, native.bound?.toString() ?? null]);
    writeFileSync(`${scratch}/pinned.mdl`, readFileSync(model, "utf8") + pinning(solutions[0]?.values));
    assert.deepEqual([name, statusOf(`${scratch}/pinned.mdl`, data)], [name, native]);
    if (status === "OPTIMAL") continue;
    const { unique } = statusOf(model, data, "--unique");
    await tab.press("Unique", unique ? /^Unique/ : /^Not unique/);
    if (!unique || solutions[0]?.svg === null) continue;
    gsolve(model, data, "--svg", `${scratch}/native.svg`);
    assert.equal(await tab.svg(), readFileSync(`${scratch}/native.svg`, "utf8"), name);
  }
  rmSync(scratch, { recursive: true });
});

pageTest("Next gives each solution once, also across a stop", async (tab) => {
  await tab.write("var x :: 1..3;");
  await tab.press("Solve", /^Solved/);
  const outputs = [await tab.output()];
  await tab.press("Next", /^Solution 2/);
  outputs.push(await tab.output());
  // Both clicks come before any answer, so the page never sees that solution.
  await tab.after(() => tab.page.evaluate(() => ["next", "stop"].map((id) => document.getElementById(id)?.click())), /^Stopped/);
  await tab.press("Next", /^Solution 3/);
  outputs.push(await tab.output());
  await tab.press("Next", /^No more solutions: 3 in all/);
  assert.deepEqual(outputs.map((text) => text.split("\n")[0]).sort(), ["x = 1;", "x = 2;", "x = 3;"]);
});

pageTest("Unique shows both solutions, and Forced what they share", async (tab) => {
  await tab.choose("masyu");
  await tab.page.getByRole("textbox", { name: "Data", exact: true }).fill("pearl = [| 2, 0, 0, 0 | 0, 0, 0, 0 | 0, 0, 0, 0 |];");
  await tab.press("Unique", /^Not unique/);
  const first = await tab.svg();
  await tab.page.click("#other");
  await tab.page.evaluate(() => new Promise(requestAnimationFrame));
  assert.notEqual(await tab.svg(), first);
  await tab.press("Forced", /^Not unique: \d+ of 17 values are forced/);
  assert.match(await tab.output(), /right =\n\[\| 1, 1, _/);
});

pageTest("Explain marks the lines that conflict, until they are edited", async (tab) => {
  await tab.write("var x, y :: 1..3;\nx #< y;\nx #> 0;\ny #< x;");
  await tab.press("Explain", /^No solution: 2 constraints conflict/);
  assert.deepEqual(await tab.page.locator(".conflict").allTextContents(), ["x #< y;", "y #< x;"]);
  await tab.write("var x :: 1..3;");
  assert.equal(await tab.page.locator(".conflict").count(), 0);
  await tab.press("Explain", /^Nothing to explain/);
});

pageTest("a fault is marked at its place while typing, in a highlighted editor", async (tab) => {
  await tab.after(() => tab.write('var x :: 1..3;\nprintln("😀"); x #= missing;'), /line 2: .*`missing`/);
  assert.equal(await tab.page.innerText("#model .cm-lintRange-error"), "missing");
  const colour = (word: string) => tab.page.getByText(word, { exact: true }).evaluate((e) => getComputedStyle(e).color);
  assert.notEqual(await colour("var"), await colour("println"));
  await tab.after(() => tab.write("param n :: 1..3;", "% too large\nn = 77;"), /dzn, line 2/);
  assert.equal(await tab.page.innerText("#data .cm-lintRange-error"), "77");
});

pageTest("an optimisation shows its picture and its bound as it goes, and Stop keeps them", async (tab) => {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) % 10000;
  const cities = Array.from({ length: 700 }, (_, i) => `${i + 1} ${random()} ${random()}\n`).join("");
  const file = `NAME: random\nTYPE: TSP\nDIMENSION: 700\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${cities}`;
  await tab.after(() => tab.drop("random.tsp", file), /^Searching.*best \d+, bound \d+, gap/);
  assert.match(await tab.svg(), /stroke="#1f6fb5"/);
  await tab.press("Stop", /^Stopped: best \d+, bound \d+/);
  assert.match(await tab.svg(), /stroke="#1f6fb5"/);
  assert.match(await tab.text("data"), /^NAME: random/);
});

pageTest("Stop ends a search and an endless flattening, and loses no text", async (tab) => {
  for (const model of [PIGEONS, "let n = 0; foreach (i in 1..999999, j in 1..999999) n := i; end"]) {
    await tab.write(model);
    await tab.press("Solve", /^Searching/);
    await tab.press("Stop", /^Stopped/);
    assert.equal(await tab.text("model"), model);
  }
  await tab.choose("sudoku");
});

pageTest("too deep a recursion, or too much memory, gives a message and the next run works", async (tab) => {
  const faults: [string, RegExp][] = [
    ["func f(n) = 1 + f(n + 1); let x = f(0);", /too deep/],
    ["let a = [[j : j in 1..9000000] : i in 1..1000];", /out of memory/],
    ["var q[1..5000] :: 1..5000; all_different(q);", /memory|nodes/],
  ];
  for (const [model, words] of faults) {
    await tab.write(model);
    await tab.press("Solve", words);
    await tab.choose("masyu");
  }
});
