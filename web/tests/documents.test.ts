// What the browser keeps, undo, and shared links.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { pageTests } from "./harness";
import { cell, type Tab, VERDICT } from "./tab";

/** Format 1, written here as it must always be read. */
function sharedLink(tab: Tab, fields: object): string {
  const draft = { modelName: "m.mdl", model: "", dataName: "d.dzn", data: "", ...fields };
  return `${tab.origin}/#v=1&z=${deflateSync(JSON.stringify(draft)).toString("base64url")}`;
}

const follow = (tab: Tab, link: string) => tab.page.evaluate((address) => void (location.href = address), link);
const modelsIn = async (tab: Tab) => [...(await tab.documents()).values()].map(({ model }) => model).sort();

pageTests((pageTest, everywhere) => {
  pageTest("two tabs that type by turns lose no text, and each keeps its own through a reload", async (tab) => {
    await tab.write("var first :: bool;");
    await tab.choose("queens");
    await tab.write("var start :: bool;");
    const other = await tab.sibling();
    await other.status(/^Ready/);
    for (let turn = 1; turn <= 6; ++turn) {
      for (const [own, name] of [[other, "theirs"], [tab, "mine"]] as const) {
        await own.page.bringToFront();
        await own.fill("model", `var ${name}${turn} :: bool;`);
      }
    }
    for (const [own, name] of [[other, "theirs"], [tab, "mine"]] as const) {
      await own.page.bringToFront();
      await own.page.reload();
      await own.status(/^Ready/);
      assert.equal(await own.text("model"), `var ${name}6 :: bool;`);
    }
    assert.deepEqual(await modelsIn(tab), ["first", "mine6", "theirs6"].map((name) => `var ${name} :: bool;`));
  });

  everywhere("a named document stays, whatever else is opened, until it is deleted", async (tab) => {
    await tab.page.click("#new");
    await tab.press('#new-dialog [value="model"]', /declares nothing/);
    await tab.write("var mine :: bool;");
    await tab.paste("#name", "My <b>own</b>");
    await tab.keys("Enter");
    for (let size = 3; size < 15; ++size) await tab.after(() => tab.paste("#link", `https://puzz.link/p?masyu/${size}/3`), /^Solved/);
    const all = await tab.documents();
    assert.equal(all.size, 13);
    assert.equal(all.get("My <b>own</b>")?.model, "var mine :: bool;");
    await tab.page.click("#browse");
    await tab.page.type("#search", "<b>own");
    tab.page.once("dialog", (dialog) => dialog.accept());
    await tab.page.click("#documents .delete");
    await tab.page.waitForSelector("#no-match", { visible: true });
    await tab.keys("Escape");
    assert.equal((await tab.documents()).size, 12);
  });

  pageTest("undo goes back through the picture, the data and the model in turn", async (tab) => {
    const states = [await tab.content()];
    const solved = await tab.svg();
    await tab.after(() => tab.paste("#model .cm-content", "% more\n", false), /^Ready/);
    states.push(await tab.content());
    await tab.after(() => tab.fill("data", "pearl = [| 0, 0 | 0, 0 |];"), /^Ready/);
    states.push(await tab.content());
    await tab.after(() => tab.tap(cell(1, 1)), VERDICT);
    const last = await tab.content();
    await tab.page.focus("#data .cm-content");
    for (const state of states.toReversed()) {
      await tab.keys("Control+z");
      assert.deepEqual(await tab.content(), state);
    }
    assert.equal(await tab.svg(), solved);
    await tab.keys("Control+Shift+z", "Control+y");
    await tab.press("#redo", VERDICT);
    assert.equal(await tab.text("data"), last.data);
  });

  pageTest("all that format 1 has stored is opened, once", async (tab) => {
    const drafts = (...names: string[]) =>
      JSON.stringify({ version: 1, drafts: names.map((name) => ({ modelName: "a.mdl", model: `var ${name} :: bool; % é😀`, dataName: "a.dzn", data: `% ${name}` })) });
    await tab.page.evaluate((current, earlier) => {
      sessionStorage.clear();
      localStorage.setItem("gsolve.draft", current);
      localStorage.setItem("gsolve.earlier", earlier);
    }, drafts("a"), drafts("b", "c"));
    for (let visit = 0; visit < 2; ++visit) {
      await tab.page.reload();
      await tab.status(/^Ready/);
      assert.equal(await tab.text("model"), "var a :: bool; % é😀");
    }
    const all = [...(await tab.documents())].map(([name, { model, data }]) => [name, model, data]);
    assert.deepEqual(all, [["a", "a"], ["a (2)", "b"], ["a (3)", "c"]].map(([name, own]) => [name, `var ${own} :: bool; % é😀`, `% ${own}`]));
  });

  pageTest("format 1 opens in a storage that has no room to move it", async (tab) => {
    await tab.page.evaluate(() => {
      sessionStorage.clear();
      const draft = { modelName: "a.mdl", model: "var kept :: bool;", dataName: "a.dzn", data: "" };
      localStorage.setItem("gsolve.earlier", JSON.stringify({ version: 1, drafts: [draft] }));
      for (let size = 1 << 22, key = 0; size >= 1; ++key) {
        try {
          localStorage.setItem(String(key), "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await tab.page.reload();
    await tab.status(/^Ready/);
    assert.deepEqual(await modelsIn(tab), ["var kept :: bool;"]);
  });

  pageTest("a text that the browser cannot keep is left only on a yes", async (tab) => {
    await tab.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new Error("full");
      };
    });
    await tab.after(() => tab.write("var mine :: bool;"), /^Ready/);
    assert.equal(await tab.attribute("#unsaved", "hidden"), null);
    tab.page.once("dialog", (dialog) => dialog.dismiss());
    await tab.choose("queens", /^/.test("") ? /^$|./ : /./).catch(() => {});
    assert.equal(await tab.text("model"), "var mine :: bool;");
    tab.page.once("dialog", (dialog) => dialog.accept());
    await tab.choose("queens");
  });

  everywhere("a shared link opens as another document, and the board stays put meanwhile", async (tab) => {
    await tab.after(() => tab.fill("data", "pearl = [| 0, 0 | 0, 0 |]; % é😀"), /^Ready/);
    const [content, box] = [await tab.content(), await tab.boardBox()];
    await tab.page.click("#share");
    await tab.page.waitForSelector("#share-dialog[open]");
    const link = await tab.read("#shared");
    assert.match(link, /#v=1&z=[\w-]+$/);
    assert.deepEqual(await tab.boardBox(), box);
    await tab.keys("Escape");
    await tab.write("var mine :: bool;");
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    await tab.page.waitForSelector("#board", { visible: true });
    assert.deepEqual(await tab.content(), content);
    assert.equal(await tab.page.evaluate(() => location.hash), "");
    assert.deepEqual(await modelsIn(tab), [content.model, "var mine :: bool;"]);
  });

  pageTest("a link that cannot be read says why, and changes nothing", async (tab) => {
    await tab.after(() => tab.write("var mine :: bool;"), /^Ready/);
    const faults: [string, RegExp][] = [
      [sharedLink(tab, { model: "var x :: bool;" }).slice(0, -9), /cut off/],
      [sharedLink(tab, { model: 7 }), /damaged/],
      [sharedLink(tab, {}).replace("v=1", "v=2"), /format 2/],
      [sharedLink(tab, { data: " ".repeat(40 << 20) }), /over 16 MB/],
    ];
    for (const [link, words] of faults) {
      await tab.after(() => follow(tab, link), words);
      assert.equal(await tab.text("model"), "var mine :: bool;");
    }
  });

  pageTest("a first visit by a damaged link still has an example", async (tab) => {
    await tab.page.evaluate(() => sessionStorage.clear());
    await tab.page.goto("about:blank");
    await tab.page.goto(`${tab.origin}/#top`);
    await tab.status(/damaged/);
    assert.equal(await tab.read("#model-name"), "masyu.mdl");
  });

  pageTest("markup in a link of format 1 stays text", async (tab) => {
    const markup = "</text></svg><img id=intruder src=x onerror=alert(1)>";
    const model = `% ${markup}\nimport picture; var x :: 1..1; println("${markup}"); draw => draw_grid(1, 1); draw_label((1, 1), "${markup}"); end`;
    await tab.after(() => follow(tab, sharedLink(tab, { model, modelName: markup, dataName: markup })), /^Ready/);
    await tab.press("#solve", /^Solved/);
    assert.ok((await tab.read("#output")).includes(markup));
    assert.ok((await tab.svg()).includes("&lt;/text&gt;"));
    await tab.after(() => follow(tab, sharedLink(tab, { model: `assert(false, "${markup}");` })), /intruder/);
    await tab.page.click("#browse");
    assert.ok((await tab.read("#documents")).includes(markup));
    assert.deepEqual(await tab.readAll("#intruder"), []);
  });
});
