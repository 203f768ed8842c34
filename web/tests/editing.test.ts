// The editors, the keyboard, the gallery and the layout.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { manyCities, pageTests, ROOT } from "./harness";
import { VERDICT } from "./tab";

test("the whole site is under 3 MB gzipped", () => {
  const site = `${ROOT}/build-web/site`;
  const files = readdirSync(site, { recursive: true }).map((name) => `${site}/${name}`).filter((path) => statSync(path).isFile());
  assert.ok(files.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) < 3e6);
});

pageTests((pageTest, everywhere) => {
  pageTest("a fault is marked at its place while typing, in a highlighted editor", async (tab) => {
    await tab.after(() => tab.write('var x :: 1..3;\nprintln("😀"); x #= missing;'), /line 2: .*`missing`/);
    assert.equal(await tab.read("#model .cm-lintRange-error"), "missing");
    const colours = await tab.page.$$eval("#model .cm-line span", (all) => all.map((own) => getComputedStyle(own).color));
    assert.ok(new Set(colours).size > 3);
    await tab.after(() => tab.write("param n :: 1..3;", "% too large\nn = 77;"), /dzn, line 2/);
    assert.equal(await tab.read("#data .cm-lintRange-error"), "77");
  });

  pageTest("the keyboard alone reaches everything; Tab indents, and Escape leads out", async (tab) => {
    const tabTo = async (selector: string) => {
      for (let presses = 0; (await tab.readAll(`${selector}:focus`)).length === 0; ++presses) {
        assert.ok(presses < 50, `Tab never reaches ${selector}`);
        await tab.keys("Tab");
      }
    };
    await tabTo("#unique");
    await tab.after(() => tab.keys("Enter"), /^Unique/);
    await tabTo("#cells");
    await tab.after(() => tab.keys("ArrowRight", "ArrowDown", "2"), VERDICT);
    assert.equal(await tab.attribute("#cells", "aria-label"), "Board: Row 2, column 2 is 2");
    await tabTo("#model .cm-content");
    const { model } = await tab.content();
    await tab.after(() => tab.keys("Control+Enter"), /^(Solved|No solution)/);
    await tab.keys("Control+Home", "Tab");
    assert.equal((await tab.content()).model, `    ${model}`);
    await tab.keys("Escape", "Tab");
    assert.equal((await tab.readAll("#model .cm-content:focus")).length, 0);
  });

  pageTest("Escape closes the search panel and the gallery, and only then stops the run", async (tab) => {
    await tab.after(() => tab.drop({ "random.tsp": manyCities() }), /^Searching/);
    await tab.page.focus("#model .cm-content");
    await tab.keys("Control+f");
    await tab.page.waitForSelector(".cm-search");
    await tab.keys("Escape");
    await tab.page.click("#browse");
    await tab.keys("Escape");
    assert.deepEqual([await tab.readAll(".cm-search"), await tab.attribute("#stop", "aria-disabled")], [[], "false"]);
    await tab.page.focus("#solve");
    await tab.after(() => tab.keys("Escape"), /^Stopped/);
  });

  everywhere("the gallery is searched by rule, and arrow keys pass through it", async (tab) => {
    await tab.page.click("#browse");
    assert.ok((await tab.readAll("#examples li")).length > 60);
    await tab.page.type("#search", "pearls LOOP");
    assert.deepEqual(await tab.readAll("#examples b"), ["masyu", "shingoki"]);
    await tab.page.waitForFunction(() => [...document.querySelectorAll<HTMLImageElement>("#examples img")].every((own) => own.naturalWidth > 0));
    await tab.keys("ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "ArrowRight");
    assert.equal(await tab.read("#model-name"), "masyu.mdl");
    await tab.after(() => tab.keys("Enter"), /^Solved/);
    assert.equal(await tab.read("#model-name"), "shingoki.mdl");
  });

  everywhere("with no picture the output takes its place, and wraps", async (tab) => {
    await tab.write("var x[1..300] :: 1..1;");
    await tab.press("#solve", /^Solved/);
    const fits = await tab.page.$eval("#frame #output", (own) => own.clientHeight > 250 && own.scrollWidth <= own.clientWidth);
    assert.ok(fits);
  });

  pageTest("the tutorial and the reference are a click away, and their links lead somewhere", async (tab) => {
    const pages = await tab.page.$$eval("header a", (all) => all.map((own) => own.href));
    assert.equal(pages.length, 2);
    for (const address of pages) {
      await tab.page.goto(address);
      assert.match(await tab.read("h1"), /Tutorial|language/);
      const links = await tab.page.$$eval("a", (all) => all.map((own) => own.href));
      for (const link of links.filter((own) => own.startsWith(tab.origin))) {
        const [path = "", anchor] = link.split("#");
        assert.ok((await (await fetch(path)).text()).includes(anchor ? `id="${anchor}"` : "gsolve"), link);
      }
    }
  });
});
