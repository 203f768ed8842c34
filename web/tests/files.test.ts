// Puzzle links, files and spreadsheets.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pageTests, ROOT } from "./harness";

const ROUTES = `NAME: vans\nTYPE: CVRP\nDIMENSION: 4\nCAPACITY: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION
1 0 0\n2 0 3\n3 4 3\n4 0 -5\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nDEPOT_SECTION\n1\n-1\nEOF\n`;

pageTests((pageTest, everywhere) => {
  everywhere("a pasted link replaces the last, and a bad one changes nothing", async (tab) => {
    const link = "https://puzz.link/p?slither/5/5/cbcbcddad";
    await tab.after(() => tab.paste("#link", "https://puzz.link/p?masyu/3/3/i02", false), /^Solved/);
    await tab.after(() => tab.paste("#link", link, false), /^Solved/);
    assert.deepEqual([await tab.read("#model-name"), await tab.read("#link")], ["slitherlink.mdl", link]);
    assert.equal(await tab.attribute("#site", "href"), link);
    const content = await tab.content();
    await tab.after(() => tab.paste("#link", "https://puzz.link/p?nosuch/5/5/aa"), /nosuch/);
    await tab.after(() => tab.paste("#link", "hello"), /not a puzzle link/);
    assert.deepEqual(await tab.content(), content);
  });

  pageTest("a table's empty cells are the declared blank, and a bad cell is named", async (tab) => {
    await tab.after(() => tab.fill("data", "pearl = [| 1, 1 | 1, 0 |];"), /^Ready/);
    await tab.after(() => tab.drop({ "board.csv": Buffer.from("\ufeff2;;0\r\n;0;\r\n0;;2\r\n", "utf16le") }), /^Solved/);
    assert.match(await tab.text("data"), /\[\| 2, 0, 0\n \| 0, 0, 0\n \| 0, 0, 2 \|\]/);
    await tab.after(() => tab.drop({ "board.csv": "1,2\n1,x\n" }), /board.csv, line 2: .*`x`/);
    await tab.after(() => tab.drop({ "board.csv": "1,2\n1,7\n" }), /board.csv, line 2: `pearl\[2, 2\]` is 7/);
    await tab.after(() => tab.drop({ "photo.png": Buffer.from([137, 80, 0, 0, 0]) }), /not text/);
  });

  pageTest("a table of clues leaves the rooms as they are", async (tab) => {
    await tab.choose("heyawake");
    await tab.after(() => tab.fill("data", "room = [| 1, 2 | 1, 2 |]; clue = [| 0, 0 | -1, -1 |];"), /^Ready/);
    await tab.after(() => tab.drop({ "clues.csv": "1,\n,0\n" }), /^Solved/);
    assert.match(await tab.text("data"), /\[\| 1, 2\n \| 1, 2 \|\][^]*\[\| 1, -1\n \| -1, 0 \|\]/);
  });

  everywhere("a model opens with a table that has empty cells, once the user says what those are", async (tab) => {
    await tab.drop({ "a.csv": "3,,4\n,1,\n", "m.mdl": "param a[_, _] :: int;\r\nvar x :: sum(a)..sum(a);" });
    await tab.page.waitForSelector("#file-dialog[open]");
    assert.match(await tab.read("#file-reason"), /give the option `blank=0`/);
    await tab.page.type("#file-blank", "10");
    await tab.press('#file-dialog [value="open"]', /^Solved/);
    assert.match(await tab.read("#output"), /x = 38;/);
    await tab.after(() => tab.drop({ "a.csv": "1", "b.csv": "2" }), /one file of data/);
  });

  everywhere("a spreadsheet of places and a routing file find their models", async (tab) => {
    await tab.after(() => tab.drop({ "places.csv": readFileSync(`${ROOT}/models/data/places.csv`) }), /^Optimal: 9610.086/);
    assert.match(await tab.svg(), /Lisbon/);
    await tab.after(() => tab.drop({ "vans.vrp": ROUTES }), /^Optimal: 22/);
    assert.equal(await tab.read("#model-name"), "cvrp.mdl");
    await tab.after(() => tab.drop({ "stops.csv": "name,x,y,demand\nA,0,0,0\nB,0,3,4\n" }), /no value for `capacity`/);
    assert.deepEqual(await tab.readAll("#offers button"), ["Open it with tsp"]);
  });

  pageTest("a column with another heading is chosen by an option, which the document keeps", async (tab) => {
    await tab.after(() => tab.write("param kg[_] :: int; var x :: sum(kg)..sum(kg);"), /kg/);
    await tab.after(() => tab.drop({ "towns.csv": "name,x,y,Weight\nA,0,0,3\nB,0,3,4\n" }), /no value for `kg`/);
    await tab.page.click("#reread");
    await tab.page.type("#file-options", "kg=Weight");
    await tab.press('#file-dialog [value="open"]', /^Solved/);
    await tab.page.reload();
    await tab.status(/^Ready/);
    await tab.press("#solve", /^Solved/);
    assert.match(await tab.read("#output"), /x = 7;/);
  });

  pageTest("a model of the user's own stays, and the one that a file is for is offered", async (tab) => {
    await tab.after(() => tab.write("param size :: int; var x :: size..size;"), /size/);
    await tab.after(() => tab.drop({ "size.json": '{"size": 4}' }), /^Solved/);
    await tab.after(() => tab.drop({ "vans.vrp": ROUTES }), /no value for `size`/);
    assert.doesNotMatch(await tab.read("#output"), /`-|gsolve /);
    assert.equal((await tab.readAll("#offers button"))[0], "Open it with cvrp");
    await tab.press("#offers button", /^Optimal: 22/);
  });
});
