// Setting a puzzle on the board, and generating one.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import type { Place } from "../src/protocol";
import { gsolve, pageTests } from "./harness";
import { cell, type Tab, VERDICT } from "./tab";

interface SiteBoard {
  cell: ArrayLike<{ qnum: number; room: object }>;
}

const pzpr = createRequire(import.meta.url)(process.env.GSOLVE_PZPR ?? "pzpr");

const DRAFT = "% my draft: pearl = [| 9 |];\npearl = [| 0, 0, 0 /* top */\n  | 0, 0, 0\n  | 0, 0, 0 |];";

async function numbersOf(tab: Tab, name: string): Promise<number[]> {
  const literal = new RegExp(`^${name} =\\s*(\\[[^;]*);`, "m").exec((await tab.content()).data)?.[1] ?? "";
  return literal.match(/-?\d+/g)?.map(Number) ?? [];
}

/** The page's link, as the site's own code reads it. Its rooms are numbered in reading order. */
async function onTheSite(tab: Tab): Promise<{ rooms: number[]; clues: number[] }> {
  await tab.settle();
  const board: SiteBoard = new pzpr.Puzzle().open(await tab.attribute("#site", "href")).board;
  const cells = Array.from(board.cell);
  const rooms = [...new Set(cells.map(({ room }) => room))];
  return { rooms: cells.map(({ room }) => rooms.indexOf(room) + 1), clues: cells.map(({ qnum }) => qnum) };
}

pageTests((pageTest, everywhere) => {
  pageTest("a click changes just that clue in the text, and shows what is forced", async (tab) => {
    await tab.after(() => tab.fill("data", DRAFT), /^Ready/);
    await tab.after(() => tab.tap(cell(1, 1)), /^No solution/);
    assert.match(await tab.svg(), /<circle/);
    await tab.after(() => tab.tap(cell(1, 1)), /^Not unique: \d+ of 12/);
    await tab.after(() => tab.tap(cell(3, 3), "right"), /^Unique/);
    assert.equal(await tab.text("data"), DRAFT.replace("[| 0", "[| 2").replace("0 |];", "2 |];"));
  });

  pageTest("quick keys all count, and keep the columns in line", async (tab) => {
    await tab.choose("slitherlink");
    const before = await tab.text("data");
    const keys = ["Delete", "ArrowRight", " ", " ", " "];
    const pressAll = () => tab.page.$eval("#cells", (cells, all) => all.forEach((key) => cells.dispatchEvent(new KeyboardEvent("keydown", { key }))), keys);
    await tab.after(pressAll, VERDICT);
    assert.equal(await tab.text("data"), before.replace(" 3, -1,", "-1,  2,"));
  });

  pageTest("Delete writes the declared blank, however rare, and a new number starts after it", async (tab) => {
    await tab.choose("slitherlink");
    await tab.after(() => tab.fill("data", "clue = [| 2, 2 | 2, 2 |];"), /^Ready/);
    await tab.page.focus("#cells");
    await tab.keys("Delete");
    assert.deepEqual(await numbersOf(tab, "clue"), [-1, 2, 2, 2]);
    await tab.choose("nurikabe");
    await tab.page.focus("#cells");
    await tab.keys("3", "Backspace", "4");
    assert.equal((await numbersOf(tab, "clue"))[0], 4);
    await tab.keys("ArrowRight", "1", "2");
    assert.equal((await numbersOf(tab, "clue"))[1], 12);
  });

  pageTest("a blank that is not declared is not guessed", async (tab) => {
    const model = "import picture; param a[1..1, 1..2] :: 0..3; var x :: bool; draw => draw_grid(1, 2); draw_labels(a, 0); end";
    await tab.after(() => tab.write(model, "a = [| 1, 1 |];"), /^Ready/);
    await tab.press("#clear", /does not say which value of a/);
    await tab.page.type("#blanks", "a=0");
    await tab.press("#clear", VERDICT);
    assert.deepEqual(await numbersOf(tab, "a"), [0, 1]);
  });

  pageTest("data in another form is rewritten for a click, and kept", async (tab) => {
    const json = '{"pearl": [[0, 0, 0], [0, 0, 0], [0, 0, 2]]}';
    await tab.after(() => tab.fill("data", json), /^Ready/);
    await tab.after(() => tab.tap(cell(1, 1), "right"), /^Unique/);
    assert.match(await tab.text("data"), /\[\| 2, 0, 0/);
    assert.ok([...(await tab.documents()).values()].some(({ data }) => data === json));
  });

  everywhere("the board stays where it is, with the new clue, when the data is at fault", async (tab) => {
    await tab.choose("number_link");
    await tab.newBoard({ rows: 4, cols: 4 });
    const box = await tab.boardBox();
    await tab.after(() => tab.tap(cell(1, 1)), /must stand twice/);
    assert.deepEqual([await tab.boardBox(), await tab.readAll("#overlay text")], [box, ["1"]]);
    await tab.page.reload();
    await tab.status(/must stand twice/);
    assert.deepEqual([await tab.boardBox(), await tab.readAll("#overlay text")], [box, ["1"]]);
    await tab.after(() => tab.tap(cell(4, 4)), /^Not unique/);
    assert.deepEqual([await tab.boardBox(), await tab.readAll("#overlay text")], [box, []]);

    await tab.choose("galaxies");
    await tab.newBoard({ rows: 3, cols: 3 });
    await tab.after(() => tab.tap(cell(2, 3)), /^No solution/);
    await tab.press("#up", /^No solution/);
    assert.deepEqual(await tab.readAll("#overlay text"), ["2"]);
    await tab.press("#down", /^No solution/);
    assert.deepEqual(await numbersOf(tab, "dot"), [0, 0, 0, 0, 0, 1, 0, 0, 0]);
  });

  everywhere("rooms are drawn by their walls, and the site reads the same ones", async (tab) => {
    await tab.choose("heyawake");
    await tab.newBoard({ rows: 3, cols: 4 });
    await tab.page.select("#array", "room");
    await tab.drag([0, 4], [2, 4], [4, 4]);
    assert.equal((await tab.readAll("#overlay .loose")).length, 2);
    assert.deepEqual(new Set(await numbersOf(tab, "room")), new Set([1]));
    await tab.drag([4, 4], [4, 8]);
    const rooms = [1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 1, 1];
    assert.deepEqual([await numbersOf(tab, "room"), await tab.readAll("#overlay .loose")], [rooms, []]);
    await tab.page.select("#array", "clue");
    for (let taps = 0; taps < 3; ++taps) await tab.tap(cell(2, 4));
    assert.deepEqual(await onTheSite(tab), { rooms, clues: rooms.map((_, i) => (i === 2 ? 2 : -1)) });
    await tab.page.select("#array", "room");
    await tab.tap([1, 4]);
    assert.deepEqual(new Set((await onTheSite(tab)).rooms), new Set([1]));
    await tab.page.click("#undo");
    assert.deepEqual((await onTheSite(tab)).rooms, rooms);
  });

  pageTest("after any clicks on walls, the data and the site have the rooms that are drawn", async (tab) => {
    let seed = 5;
    const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
    for (const kind of ["lits", "norinori", "starbattle"]) {
      await tab.choose(kind);
      const versions = new Set<string>();
      for (let clicks = 0; clicks < 25; ++clicks) {
        const side: Place = [2 + 2 * below(6), 1 + 2 * below(7)];
        await tab.tap(clicks === 0 ? [7.3, 9] : below(2) ? side : [side[1], side[0]]);
        const rooms = await numbersOf(tab, "room");
        versions.add(String(rooms));
        assert.deepEqual((await onTheSite(tab)).rooms, rooms);
      }
      assert.ok(versions.size > 3);
    }
  });

  pageTest("a room that is typed in two pieces is pointed out", async (tab) => {
    await tab.choose("norinori");
    await tab.fill("data", "room = [| 1, 2, 1 | 1, 2, 1 |];");
    await tab.press("#forced", /see the note/);
    assert.match(await tab.read("#output"), /room 1 is in several pieces/);
  });

  everywhere("clues on corners and beside the grid are set, and move nothing", async (tab) => {
    await tab.choose("skyscrapers");
    await tab.newBoard({ n: 4 });
    const box = await tab.boardBox();
    await tab.after(() => tab.tap([-1, 3]), VERDICT);
    assert.deepEqual([await numbersOf(tab, "above"), await tab.boardBox()], [[0, 1, 0, 0], box]);
    await tab.choose("creek");
    await tab.newBoard({ rows: 1, cols: 2 });
    await tab.after(() => tab.tap([2, 4]), VERDICT);
    assert.deepEqual(await numbersOf(tab, "clue"), [-1, -1, -1, -1, -1, 0]);
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), true);
  });

  pageTest("the puzzle's picture is saved and shown apart from its answer's", async (tab) => {
    const [puzzle, answer] = [await tab.svg("#save-puzzle"), await tab.svg("#save-answer")];
    assert.equal(await tab.svg(), answer);
    assert.deepEqual([puzzle, answer].map((svg) => svg.includes('stroke="#1f6fb5"')), [false, true]);
    await tab.page.click("#shows-answer");
    assert.equal(await tab.svg(), puzzle);
  });

  everywhere("Generate makes a unique puzzle of the board's size, as a new document", async (tab) => {
    await tab.newBoard({ rows: 7, cols: 6 });
    await tab.page.select("#symmetry", "half-turn");
    await tab.press("#generate", /^\d+ clues; /);
    assert.match(gsolve("masyu", "-D", (await tab.content()).data, "--unique"), /% unique/);
    const pearls = (await numbersOf(tab, "pearl")).map(Boolean);
    assert.deepEqual([pearls.length, pearls], [42, pearls.toReversed()]);
    assert.deepEqual((await onTheSite(tab)).clues.map((clue) => clue > 0), pearls);
    assert.equal((await tab.documents()).size, 2);
  });

  pageTest("Generate keeps a Heyawake's rooms, unless it is told not to", async (tab) => {
    await tab.choose("heyawake");
    const rooms = await numbersOf(tab, "room");
    await tab.press("#generate", /seed \d+/);
    assert.deepEqual(await numbersOf(tab, "room"), rooms);
    await tab.page.select("#keep", "nothing");
    await tab.press("#generate", /seed \d+/);
    assert.notDeepEqual(await numbersOf(tab, "room"), rooms);
    assert.deepEqual((await onTheSite(tab)).rooms, await numbersOf(tab, "room"));
  });

  pageTest("a generation that is stopped gives its best puzzle", async (tab) => {
    await tab.choose("slitherlink");
    await tab.fill("data", "rows = 30; cols = 30;");
    await tab.press("#generate", /^Generating.*to try/);
    await tab.press("#stop", /clues; .*may have spare clues/);
    await tab.press("#unique", /^Unique/);
  });
});
