// Clicking clues, and generating.

import assert from "node:assert/strict";
import { gsolve, pageTests } from "./harness";

const pageTest = pageTests();

const DRAFT = "% my draft: pearl = [| 9 |];\npearl = [| 0, 0, 0 /* top */\n  | 0, 0, 0\n  | 0, 0, 0 |];";
const VERDICT = /^(Unique|Not unique|No solution)/;

pageTest("a click changes just that clue in the text, and shows what is forced", async (tab) => {
  await tab.after(() => tab.page.getByRole("textbox", { name: "Data", exact: true }).fill(DRAFT), /^Ready/);
  await tab.after(() => tab.clickCell(1, 1, 3), /^No solution/);
  assert.match(await tab.svg(), /<circle/);
  await tab.after(() => tab.clickCell(1, 1, 3), /^Not unique: \d+ of 12/);
  await tab.after(() => tab.clickCell(3, 3, 3, "right"), /^Unique/);
  assert.equal(await tab.text("data"), DRAFT.replace("[| 0", "[| 2").replace("0 |];", "2 |];"));
});

pageTest("quick clicks all count, and keep the columns in line", async (tab) => {
  await tab.choose("slitherlink");
  const before = await tab.text("data");
  await tab.page.focus("#cells");
  const keys = ["Delete", "ArrowRight", " ", " ", " "];
  const pressAll = () =>
    tab.page.locator("#cells").evaluate((cells, all) => all.map((key) => cells.dispatchEvent(new KeyboardEvent("keydown", { key }))), keys);
  await tab.after(pressAll, VERDICT);
  assert.equal(await tab.text("data"), before.replace(" 3, -1,", "-1,  2,"));
});

pageTest("data in another form is rewritten for a click, and kept", async (tab) => {
  const json = '{"pearl": [[0, 0, 0], [0, 0, 0], [0, 0, 2]]}';
  await tab.after(() => tab.page.getByRole("textbox", { name: "Data", exact: true }).fill(json), /^Ready/);
  await tab.after(() => tab.clickCell(1, 1, 3, "right"), /^Unique/);
  assert.match(await tab.text("data"), /\[\| 2, 0, 0/);
  await tab.after(() => tab.page.selectOption("#menu", { index: 1 }), /^Ready/);
  assert.equal(await tab.text("data"), json);
});

pageTest("a clue that the model refuses can be taken back", async (tab) => {
  await tab.choose("number_link");
  await tab.page.focus("#cells");
  const before = await tab.page.inputValue("#value");
  await tab.after(() => tab.page.keyboard.type("9"), /line \d+/);
  await tab.page.fill("#value", before);
  await tab.after(() => tab.page.press("#value", "Enter"), /^Unique/);
});

pageTest("each bundled puzzle's blank is guessed", async (tab) => {
  const blanks = {
    masyu: "pearl=0", shingoki: "pearl=0,length=0", slitherlink: "clue=-1", tapa: "clue=-1", cave: "clue=0",
    fillomino: "clue=0", hashi: "clue=0", kuromasu: "clue=0", number_link: "clue=0", nurikabe: "clue=0",
    yajilin: "arrow=0,count=-1", yin_yang: "stone=0", sudoku: "given=0", heyawake: "clue=-1", simple_loop: "blocked=0",
  };
  const guesses: Record<string, string> = {};
  for (const name of Object.keys(blanks)) {
    await tab.choose(name);
    guesses[name] = await tab.page.inputValue("#blanks");
  }
  assert.deepEqual(guesses, blanks);
});

pageTest("Generate fills the data with a unique puzzle, of the size that the data now has", async (tab) => {
  const data = tab.page.getByRole("textbox", { name: "Data", exact: true });
  await tab.after(() => data.fill("rows = 7; cols = 7; pearl = [| 0 |];"), /line 1/);
  await tab.page.selectOption("#symmetry", "half-turn");
  await tab.press("Generate", /^\d+ clues; /);
  const dzn = await tab.text("data");
  assert.match(gsolve("masyu", "-D", dzn, "--unique"), /% unique/);
  const pearls = dzn.slice(dzn.indexOf("[")).match(/\d/g)?.map((digit) => digit !== "0");
  assert.equal(pearls?.length, 49);
  assert.deepEqual(pearls, pearls.toReversed());
  await tab.after(() => tab.clickCell(1, 1, 7), VERDICT);
});

pageTest("a generation that is stopped gives its best puzzle", async (tab) => {
  await tab.choose("slitherlink");
  await tab.page.getByRole("textbox", { name: "Data", exact: true }).fill("rows = 35; cols = 35;");
  await tab.press("Generate", /^Generating.*to try/);
  await tab.press("Stop", /clues; .*may have spare clues/);
  await tab.press("Unique", /^Unique/);
});

pageTest("the keyboard alone reaches the questions and the clues", async (tab) => {
  const { keyboard } = tab.page;
  const tabTo = async (selector: string) => {
    for (let presses = 0; (await tab.page.locator(`${selector}:focus`).count()) === 0; ++presses) {
      assert.ok(presses < 40, `Tab never reaches ${selector}`);
      await keyboard.press("Tab");
    }
  };
  await tabTo("#unique");
  await tab.after(() => keyboard.press("Enter"), /^Unique/);
  await tabTo("#cells");
  await keyboard.press("ArrowRight");
  await keyboard.press("ArrowDown");
  await tab.after(() => keyboard.press("2"), VERDICT);
  assert.equal(await tab.page.getAttribute("#cells", "aria-label"), "Clues: Row 2, column 2 is 2");
  await tab.after(() => keyboard.press("Delete"), VERDICT);
  assert.equal(await tab.page.inputValue("#value"), "0");
  await tabTo("#model .cm-content");
  const model = await tab.text("model");
  await tab.after(() => keyboard.press("Control+Enter"), /^(Solved|No solution)/);
  assert.equal(await tab.text("model"), model);
  await tabTo("#output");
});

pageTest("on a phone nothing is wider than the screen, and a tap changes a clue", async (tab) => {
  assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
  const picture = await tab.page.locator("#picture").boundingBox();
  assert.ok(picture && picture.width > 300 && picture.y + picture.height < 700);
  const before = await tab.text("data");
  await tab.after(() => tab.page.tap("#cells"), VERDICT);
  assert.notEqual(await tab.text("data"), before);
}, { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true });
