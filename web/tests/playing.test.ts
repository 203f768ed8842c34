// Playing a puzzle: marks, checks and hints.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pageTests, ROOT } from "./harness";
import { cell, type Tab } from "./tab";

async function play(tab: Tab, kind: string, data: string): Promise<void> {
  await tab.choose(kind);
  await tab.after(() => tab.fill("data", data), /^Ready/);
  await tab.press("#playing", /^Playing/);
}

pageTests((pageTest, everywhere) => {
  everywhere("lines are dragged, a mistake is ringed, and the whole loop is an answer", async (tab) => {
    await play(tab, "masyu", "pearl = [| 2, 0, 0 | 0, 0, 0 | 0, 0, 2 |];");
    const box = await tab.boardBox();
    await tab.drag(cell(1, 1), cell(1, 3), cell(2, 3), cell(2, 2));
    await tab.press("#check", /^The ringed mark is a mistake/);
    assert.equal((await tab.readAll("#overlay .wrong")).length, 1);
    await tab.drag(cell(2, 2), cell(2, 3));
    await tab.press("#check", /^No mistakes so far/);
    await tab.page.reload();
    await tab.status(/^Playing/);
    await tab.drag(cell(2, 3), cell(3, 3), cell(3, 1), cell(1, 1));
    await tab.press("#check", /^Solved/);
    assert.deepEqual(await tab.boardBox(), box);
  });

  everywhere("a Slitherlink is played by its walls, and a hint is shown on the board", async (tab) => {
    await play(tab, "slitherlink", "clue = [| 3, 3 |];");
    await tab.press("#hint", /^Hint: wall.* by the rule/);
    assert.match(await tab.svg(), /#a9e8b4/);
    await tab.press("#restart", /^Playing/);
    await tab.drag([0, 0], [0, 4], [2, 4], [2, 0], [0, 0]);
    await tab.press("#check", /^Solved/);
    await tab.tap([1, 2]);
    await tab.press("#check", /^The ringed mark/);
    await tab.tap([1, 2]);
    await tab.press("#check", /^Solved/);
  });

  pageTest("cells, numbers and bridges are marked by clicks and by keys", async (tab) => {
    await play(tab, "nurikabe", "clue = [| 1, 0, 1 |];");
    await tab.tap(cell(1, 2));
    await tab.press("#check", /^Solved/);
    await tab.press("#setting", /^Ready/);
    await play(tab, "fillomino", "clue = [| 3, 0, 0 |];");
    await tab.page.focus("#cells");
    await tab.keys("ArrowLeft", "ArrowLeft", "ArrowRight", "3", "ArrowRight", "1");
    await tab.press("#check", /^The ringed mark/);
    await tab.page.focus("#cells");
    await tab.keys("Delete", "3");
    await tab.press("#check", /^Solved/);
    await tab.press("#setting", /^Ready/);
    await play(tab, "hashi", "clue = [| 2, 0, 0, 2 |];");
    await tab.tap([1, 4]);
    await tab.press("#check", /^No mistakes/);
    await tab.tap([1, 2]);
    await tab.press("#check", /^Solved/);
  });

  pageTest("each kind can be played, and a few are finished by hints alone", async (tab) => {
    await tab.press("#playing", /^Playing/);
    const kinds = [...readFileSync(`${ROOT}/models/links.txt`, "utf8").matchAll(/^\w+/gm)].map(([kind]) => kind);
    assert.equal(kinds.length, 49);
    for (const kind of [...kinds, "shingoki"]) {
      await tab.choose(kind, /^Playing/);
      await tab.press("#check", /^No mistakes so far/);
      let status = await tab.press("#hint", /^Hint: /);
      while (["akari", "yin_yang", "battleship", "galaxies", "nanro"].includes(kind) && status.startsWith("Hint")) {
        status = await tab.press("#hint", /^(Hint|Solved)/);
      }
    }
  });
});
