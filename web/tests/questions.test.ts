// Questions, and whether what the page says is true of what it shows.

import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { gsolve, manyCities, pageTests, ROOT } from "./harness";

/** No solver refutes this in the life of a test. */
const PIGEONS = String.raw`var seat[1..21, 1..20] :: bool;
all([any([seat[i, j] : j in 1..20]) : i in 1..21]);
all([#~seat[i, j] #\/ #~seat[k, j] : j in 1..20, i in 1..21, k in 1..i - 1]);`;
const ENDLESS = "let n = 0; foreach (i in 1..999999, j in 1..999999) n := i; end";
const TOUR = /stroke="#1f6fb5"/;

function statusOf(...words: string[]): { status: string; unique?: boolean } {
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

const bestIn = (status: string) => Number(/best (\d+)/.exec(status)?.[1]);

pageTests((pageTest) => {
  pageTest("each bundled sample gets an answer that the program accepts, with its optimum or its verdict", async (tab) => {
    const scratch = mkdtempSync(`${tmpdir()}/gsolve-`);
    const names = readdirSync(`${ROOT}/models/data`).flatMap((file) => /^(\w+)\.dzn$/.exec(file)?.[1] ?? []);
    assert.ok(names.length > 60);
    for (const name of names) {
      const [model, data] = [`${ROOT}/models/${name}.mdl`, `${ROOT}/models/data/${name}.dzn`];
      await tab.choose(name);
      const { status, standing, solutions } = await tab.lastOutcome();
      const native: { status: string; bound?: number } = statusOf(model, data);
      assert.deepEqual([name, status, standing.objective], [name, native.status, native.bound?.toString() ?? null]);
      writeFileSync(`${scratch}/pinned.mdl`, readFileSync(model, "utf8") + pinning(solutions[0]?.values));
      assert.deepEqual([name, statusOf(`${scratch}/pinned.mdl`, data)], [name, native]);
      if (status === "OPTIMAL") continue;
      const { unique } = statusOf(model, data, "--unique");
      await tab.press("#unique", unique ? /^Unique/ : /^Not unique/);
      if (!unique || solutions[0]?.svg === null) continue;
      gsolve(model, data, "--svg", `${scratch}/native.svg`);
      assert.equal(await tab.svg(), readFileSync(`${scratch}/native.svg`, "utf8"), name);
    }
    rmSync(scratch, { recursive: true });
  });

  pageTest("Next gives each solution once, also across a stop", async (tab) => {
    await tab.write("var x :: 1..3;");
    await tab.press("#solve", /^Solved/);
    const outputs = [await tab.read("#output")];
    await tab.press("#next", /^Solution 2/);
    outputs.push(await tab.read("#output"));
    // Both clicks come before any answer, so the page never sees that solution.
    await tab.after(() => tab.page.evaluate(() => ["next", "stop"].forEach((id) => document.getElementById(id)?.click())), /^Stopped/);
    await tab.press("#next", /^Solution 3/);
    outputs.push(await tab.read("#output"));
    await tab.press("#next", /^No more solutions: 3 in all/);
    assert.deepEqual(outputs.map((text) => text.split("\n")[0]).sort(), ["x = 1;", "x = 2;", "x = 3;"]);
  });

  pageTest("Unique shows both solutions, and Forced what they share", async (tab) => {
    await tab.fill("data", "pearl = [| 2, 0, 0, 0 | 0, 0, 0, 0 | 0, 0, 0, 0 |];");
    await tab.press("#unique", /^Not unique/);
    const first = await tab.svg();
    await tab.page.click("#other");
    assert.notEqual(await tab.svg(), first);
    await tab.press("#forced", /^Not unique: \d+ of 17 values are forced/);
    assert.match(await tab.read("#output"), /right =\n\[\| 1, 1, _/);
  });

  pageTest("Explain marks all lines of what conflicts, and the calls that led there, until they are edited", async (tab) => {
    await tab.write("var x, y :: 1..3;\npred less(a, b) =>\n  a #<\n    b;\nend\nless(x, y);\nless(0, x);\ny #< x;");
    await tab.press("#explain", /^No solution: 2 constraints conflict/);
    assert.deepEqual(await tab.readAll(".conflict"), ["  a #<", "    b;", "less(x, y);", "y #< x;"]);
    assert.match(await tab.read("#output"), /called from line 6: less\(x, y\)/);
    await tab.write("var x :: 1..3;");
    assert.deepEqual(await tab.readAll(".conflict"), []);
    await tab.press("#explain", /^Nothing to explain/);
  });

  pageTest("an edit ends the run, none of whose answer is then shown; an undo brings it back", async (tab) => {
    await tab.after(() => tab.drop({ "random.tsp": manyCities() }), /^Searching.*best \d+/);
    await tab.after(() => tab.fill("model", "var x :: ;"), /line 1/);
    assert.equal(await tab.attribute("#stop", "aria-disabled"), "true");
    assert.equal(await tab.attribute("#save-answer", "href"), null);
    assert.doesNotMatch(await tab.read("#output"), /length/);
    await tab.press("#undo", /^Stopped: best \d+/);
    assert.match(await tab.svg(), TOUR);
  });

  pageTest("the best tour stays through each question that is stopped", async (tab) => {
    await tab.after(() => tab.drop({ "random.tsp": manyCities() }), /^Searching.*best \d+, bound \d+, gap/);
    let best = bestIn(await tab.press("#stop", /^Stopped: best \d+, bound \d+/));
    for (const question of ["#next", "#unique", "#forced"]) {
      await tab.press(question, question === "#next" ? /^Searching/ : /^Searching.*best/);
      const now = bestIn(await tab.press("#stop", /^Stopped: best \d+/));
      assert.ok(now <= best);
      best = now;
      assert.match(await tab.svg(), TOUR);
      assert.match(await tab.read("#output"), new RegExp(`length = ${best};`));
    }
  });

  pageTest("a model that is too slow to preview says so, also after a reload", async (tab) => {
    await tab.after(() => tab.write(ENDLESS), /too slow/);
    assert.equal(await tab.attribute("#board", "hidden"), "");
    assert.equal(await tab.read("#output"), "");
    await tab.page.reload();
    await tab.status(/too slow/);
  });

  pageTest("an empty model is not solved", async (tab) => {
    await tab.after(() => tab.write(""), /declares nothing/);
    await tab.press("#solve", /^Nothing to solve/);
  });

  pageTest("Stop ends a search and an endless flattening, and loses no text", async (tab) => {
    for (const model of [PIGEONS, ENDLESS]) {
      await tab.write(model);
      await tab.press("#solve", /^Searching/);
      await tab.press("#stop", /^Stopped/);
      assert.equal(await tab.text("model"), model);
    }
    await tab.choose("sudoku");
  });

  pageTest("too deep a recursion, or too much memory, gives a message and the next run works", async (tab) => {
    const faults: [string, RegExp][] = [
      ["func f(n) = 1 + f(n + 1); let x = f(0);", /too deep|depth/],
      ["let a = [[j : j in 1..9000000] : i in 1..1000];", /out of memory/],
      ["var q[1..5000] :: 1..5000; all_different(q);", /memory|nodes/],
    ];
    for (const [model, words] of faults) {
      await tab.write(model);
      await tab.press("#solve", words);
      assert.doesNotMatch(await tab.read("#output"), /`--/);
      await tab.choose("masyu");
    }
  });
});
