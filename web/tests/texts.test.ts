// Links, files, and what the browser keeps.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { pageTests, Tab } from "./harness";

const pageTest = pageTests();

/** Format 1, written here as it must always be read. */
function sharedLink(tab: Tab, fields: object): string {
  const draft = { modelName: "m.mdl", model: "", dataName: "d.dzn", data: "", ...fields };
  return `${tab.origin}/#v=1&z=${deflateSync(JSON.stringify(draft)).toString("base64url")}`;
}

pageTest("a pasted link opens its model and its clues, and a bad one changes nothing", async (tab) => {
  const paste = async (link: string) => {
    await tab.page.evaluate((text) => navigator.clipboard.writeText(text), link);
    await tab.page.fill("#link", "");
    await tab.page.press("#link", "Control+v");
  };
  const link = "https://puzz.link/p?slither/5/5/cbcbcddad";
  await tab.after(() => paste(link), /^Solved/);
  assert.equal(await tab.page.innerText("#model-name"), "slitherlink.mdl");
  const data = await tab.text("data");
  assert.match(data, /^rows = 5;\ncols = 5;\nclue =/);
  assert.equal(await tab.page.getAttribute("#play", "href"), link);
  await tab.after(() => paste("https://puzz.link/p?nosuch/5/5/aa"), /nosuch/);
  await tab.after(() => paste("hello"), /not a puzzle link/);
  assert.equal(await tab.text("data"), data);
});

pageTest("a dropped table fills the clues, and a chosen file replaces the model", async (tab) => {
  await tab.after(() => tab.drop("board.csv", Buffer.from("\ufeff2;;0\r\n;0;\r\n0;;2\r\n", "utf16le")), /^Solved/);
  assert.match(await tab.text("data"), /\[\| 2, 0, 0\n \| 0, 0, 0\n \| 0, 0, 2 \|\]/);
  await tab.after(() => tab.drop("board.csv", "1,2\n1,x\n"), /board.csv, line 2/);
  await tab.after(() => tab.drop("photo.png", Buffer.from([137, 80, 0, 0, 0])), /not text/);
  const chooser = tab.page.waitForEvent("filechooser");
  await tab.page.click("#open");
  const file = { name: "mine.mdl", mimeType: "text/plain", buffer: Buffer.from("param n :: int;\r\nvar x :: n..n;") };
  await tab.after(async () => (await chooser).setFiles(file), /mine.mdl, line 1/);
  await tab.after(() => tab.drop("n.json", '{"n": 4}'), /^Solved/);
  assert.match(await tab.output(), /^x = 4;/);
});

pageTest("the text survives a reload, an example and a shared link", async (tab) => {
  await tab.write("param n :: int; % é😀", "n = 1;");
  await tab.page.reload();
  await tab.status(/^Ready/);
  assert.deepEqual([await tab.text("model"), await tab.text("data")], ["param n :: int; % é😀", "n = 1;"]);
  await tab.press("Share", /copied/);
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /#v=1&z=[\w-]+$/);

  await tab.write("var mine :: bool;");
  await tab.page.goto("about:blank");
  await tab.page.goto(link);
  await tab.status(/^Ready/);
  assert.deepEqual([await tab.text("model"), await tab.text("data")], ["param n :: int; % é😀", "n = 1;"]);
  assert.equal(tab.page.url(), `${tab.origin}/`);
  await tab.choose("queens");
  await tab.after(() => tab.page.selectOption("#menu", { index: 2 }), /^Ready/);
  assert.equal(await tab.text("model"), "var mine :: bool;");
});

pageTest("what one tab overwrites of another's work stays in the menu", async (tab) => {
  const other = new Tab(await tab.page.context().newPage(), tab.origin);
  await other.page.goto(tab.origin);
  await other.status(/^(Ready|Solved)/);
  await other.write("var theirs :: bool;");
  // The storage takes a moment to reach the other tabs.
  await tab.page.waitForFunction(() => localStorage.getItem("gsolve.draft")?.includes("theirs"));
  await tab.write("var mine :: bool;");
  await tab.status(/^Ready/);
  await tab.after(() => tab.page.selectOption("#menu", { index: 1 }), /^Ready/);
  assert.equal(await tab.text("model"), "var theirs :: bool;");
});

pageTest("a text that the browser cannot keep is replaced only on a yes", async (tab) => {
  await tab.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await tab.write("var mine :: bool;");
  await tab.status(/^Ready/);
  tab.page.once("dialog", (dialog) => dialog.dismiss());
  await tab.after(() => tab.page.selectOption("#menu", "queens"), /^Ready/);
  assert.equal(await tab.text("model"), "var mine :: bool;");
  tab.page.once("dialog", (dialog) => dialog.accept());
  await tab.choose("queens");
  assert.match(await tab.text("model"), /queens/);
});

pageTest("a model and its table open together in either order, and two tables are refused", async (tab) => {
  const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const model = file("m.mdl", "param a[_] :: int;\nvar x :: sum(a)..sum(a);");
  const table = file("a.csv", "3,4\n");
  await tab.after(() => tab.page.setInputFiles("#file", [table, model]), /^Solved/);
  assert.match(await tab.output(), /x = 7;/);
  await tab.after(() => tab.page.setInputFiles("#file", [table, table]), /one file of data/);
});

pageTest("a fault that is typed during a run is marked when that ends", async (tab) => {
  await tab.write("var x[1..40] :: 1..40; all_different(x); solve max(sum([x[i] * x[i + 1] mod 37 : i in 1..39]));");
  await tab.press("Solve", /^Searching/);
  await tab.write("var x :: ;");
  await tab.press("Stop", /^Stopped/);
  await tab.page.locator("#model .cm-lintRange-error").waitFor();
  assert.match(await tab.page.innerText("#status"), /^Stopped/);
});

pageTest("a first visit by a damaged link still has an example", async (tab) => {
  await tab.page.evaluate(() => localStorage.clear());
  await tab.page.goto("about:blank");
  await tab.page.goto(`${tab.origin}/#top`);
  await tab.status(/damaged/);
  assert.equal(await tab.page.innerText("#model-name"), "masyu.mdl");
});

pageTest("what format 1 has stored is opened", async (tab) => {
  const kept = '{"version":1,"drafts":[{"modelName":"a.mdl","model":"var a :: bool;","dataName":"a.dzn","data":""}]}';
  await tab.page.evaluate((text) => localStorage.setItem("gsolve.draft", text), kept);
  await tab.page.reload();
  await tab.status(/^Ready/);
  assert.equal(await tab.text("model"), "var a :: bool;");
});

pageTest("a link that cannot be read says why, and changes nothing", async (tab) => {
  await tab.write("var mine :: bool;");
  await tab.status(/^Ready/);
  const faults: [string, RegExp][] = [
    [sharedLink(tab, { model: "var x :: bool;" }).slice(0, -9), /cut off/],
    [sharedLink(tab, { model: 7 }), /damaged/],
    [sharedLink(tab, {}).replace("v=1", "v=2"), /format 2/],
    [sharedLink(tab, { data: " ".repeat(40 << 20) }), /over 16 MB/],
  ];
  for (const [link, words] of faults) {
    await tab.after(() => tab.page.goto(link), words);
    assert.equal(await tab.text("model"), "var mine :: bool;");
  }
});

pageTest("markup in a shared link stays text", async (tab) => {
  const markup = "</text></svg><img id=intruder src=x onerror=alert(1)>";
  const model = `import picture; var x :: 1..1; println("${markup}"); draw => draw_grid(1, 1); draw_label((1, 1), "${markup}"); end`;
  await tab.after(() => tab.page.goto(sharedLink(tab, { model, modelName: markup, dataName: markup })), /^Ready/);
  await tab.press("Solve", /^Solved/);
  assert.ok((await tab.output()).includes(markup));
  assert.ok((await tab.svg()).includes("&lt;/text&gt;"));
  assert.ok(await tab.page.locator("#picture").evaluate((image: HTMLImageElement) => image.decode().then(() => true)));
  await tab.after(() => tab.page.goto(sharedLink(tab, { model: `assert(false, "${markup}");` })), /intruder/);
  assert.equal(await tab.page.locator("#intruder").count(), 0);
  assert.equal(await tab.page.locator("img").count(), 1);
});
