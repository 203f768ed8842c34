// Links against the code of the site itself. `scripts/test-links` installs that, and runs this.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");
const pzpr = require("pzpr");

const ROOT = path.join(__dirname, "../..");
const BOARDS = Number(process.env.GSOLVE_TEST_CASES ?? 60);
const UNKNOWN = -2;

function gsolve(...words) {
  const run = spawnSync(path.join(ROOT, "build/gsolve"), words, { encoding: "utf8" });
  assert.equal(run.status, 0, `${words.join(" ")}\n${run.stderr}`);
  return run.stdout.trim();
}

let state = 1;
function below(limit) {
  state = (state * 48271) % 2147483647;
  return state % limit;
}
const pick = (values) => values[below(values.length)];
const each = (list, visit) => Array.from(list).forEach(visit);

// Each of these puts clues on a board, about one in `rarity` places.
const numbers = (values) => (board, rarity) =>
  each(board.cell, (cell) => (cell.qnum = below(rarity) === 0 ? pick(values) : -1));

function arrows(board, rarity) {
  numbers([UNKNOWN, 0, 0, 1, 1, 2, 17, 300])(board, rarity);
  each(board.cell, (cell) => (cell.qdir = cell.qnum === -1 ? 0 : below(5)));
}

function runs(board, rarity) {
  const clues = [[0], [3], [8], [1, 2], [3, 1], [1, 1, 2], [1, 1, 1, 1]];
  each(board.cell, (cell) => (cell.qnums = below(rarity) === 0 ? pick(clues) : []));
}

function pairs(board, rarity) {
  const free = Array.from(board.cell);
  for (const label of [UNKNOWN, 1, 16, 256].slice(rarity > 3 ? 2 * below(2) + below(2) : 0)) {
    for (const cell of [0, 1].map(() => free.splice(below(free.length), 1)[0])) cell.qnum = label;
  }
}

const rooms = (values) => (board, rarity) => {
  const seeds = Array.from({ length: 2 + below(3) }, () => pick(board.cell));
  const distances = (cell) => seeds.map((s) => Math.abs(s.bx - cell.bx) + Math.abs(s.by - cell.by));
  const room = (cell) => distances(cell).indexOf(Math.min(...distances(cell)));
  each(board.border, (border) => {
    const [a, b] = border.sidecell;
    border.ques = room(a) !== room(b) || below(4 * rarity) === 0 ? 1 : 0;
  });
  board.roommgr.rebuild();
  if (values.length === 0) return;
  each(board.roommgr.components, ({ top }) => (top.qnum = below(2) === 0 ? pick(values) : -1));
};

function dots(board, rarity) {
  const taken = new Set();
  each(board.star, (star) => {
    const cell = `${(star.bx - 1) >> 1} ${(star.by - 1) >> 1}`;
    if (below(3 * rarity) !== 0 || taken.has(cell)) return;
    taken.add(cell);
    star.setStar(1 + below(2));
  });
}

// Each of these enters an answer.
const at = (grid, cell) => grid[cell.by >> 1]?.[cell.bx >> 1] ?? 0;
const isAcross = (border) => border.bx % 2 === 0;
const shade = (board, { black }) => each(board.cell, (cell) => (cell.qans = at(black, cell)));
const fill = (name, offset) => (board, values) =>
  each(board.cell, (cell) => (cell.anum = cell.qnum > 0 ? -1 : at(values[name], cell) + offset));
const lines = (board, { right, across, down }) =>
  each(board.border, (b) => (b.line = at(isAcross(b) ? (right ?? across) : down, b.sidecell[0])));
const walls = (name, property) => (board, values) =>
  each(board.border, (border) => {
    const [a, b] = border.sidecell.map((cell) => (cell.isnull ? 0 : at(values[name], cell)));
    border[property] = a !== b ? 1 : 0;
  });

function bridges(board, { across, down }) {
  each(board.border, (border) => {
    const [a, b] = border.sidecell;
    border.line = at(isAcross(border) ? across : down, a.qnum !== -1 && b.qnum === -1 ? b : a);
  });
}

const KINDS = {
  masyu: ["mashu", numbers([1, 2]), lines],
  yin_yang: ["yinyang", numbers([1, 2]), fill("black", 1)],
  slitherlink: ["slither", numbers([UNKNOWN, 0, 1, 2, 3]), walls("inside", "line")],
  nurikabe: ["nurikabe", numbers([UNKNOWN, UNKNOWN, 2, 4, 16]), shade],
  kuromasu: ["kurodoko", numbers([UNKNOWN, 3, 4, 5]), shade],
  cave: ["bag", numbers([UNKNOWN, 2, 3, 4, 5]), walls("inside", "line")],
  hashi: ["hashi", numbers([UNKNOWN, UNKNOWN, 1, 2, 3]), bridges],
  number_link: ["numlin", pairs, lines],
  fillomino: ["fillomino", numbers([UNKNOWN, 1, 2, 3, 16]), walls("size", "qans"), fill("size", 0)],
  sudoku: ["sudoku", numbers([1, 2, 3, 4]), fill("cell", 0)],
  lits: ["lits", rooms([]), shade],
  heyawake: ["heyawake", rooms([1, 2, 16]), shade],
  country_road: ["country", rooms([2, 3, 4, 16]), lines],
  yajilin: ["yajilin", arrows, shade, lines],
  tapa: ["tapa", runs, shade],
  hitori: ["hitori", numbers([UNKNOWN, 1, 2, 3, 15, 40]), shade],
  galaxies: ["tentaisho", dots, walls("owner", "qans")],
};

const open = (link) => new pzpr.Puzzle().open(link);

/** Returns whether there is an answer. */
function checkAnswer(link, steps) {
  const { values } = JSON.parse(gsolve(link, "--json").split("\n")[0]);
  if (!values) return false;
  const puzzle = open(link);
  for (const enter of steps) enter(puzzle.board, values);
  puzzle.board.rebuildInfo();
  // The site also wants something to have been entered.
  const faults = Array.from(puzzle.check(true)).filter((code) => !/^brNo/.test(code));
  assert.deepEqual(faults, [], link);
  return true;
}

for (const [model, [kind, scatter, ...steps]] of Object.entries(KINDS)) {
  test(`${model}: boards go both ways unchanged, and the site accepts our answers`, (context) => {
    const sample = gsolve(model, path.join(ROOT, `models/data/${model}.dzn`), "--url");
    assert.ok(checkAnswer(sample, steps));
    let answers = 0;
    for (let i = 0; i < BOARDS; ++i) {
      const isLarge = i % 6 === 0;
      const side = () => (kind === "sudoku" ? 4 : isLarge ? 5 + below(20) : 4 + below(2));
      const puzzle = open(`${kind}/${side()}/${side()}`);
      scatter(puzzle.board, pick(isLarge ? [1, 3, 30] : [4, 8]));
      const theirs = puzzle.getURL();
      const ours = gsolve(theirs, "--url");
      assert.equal(open(ours).getURL(), theirs);
      assert.equal(open(ours).getFileData(), open(theirs).getFileData());
      if (!isLarge && checkAnswer(theirs, steps)) ++answers;
    }
    context.diagnostic(`${answers} random boards had an answer`);
  });
}

test("tapa: runs of unknown length", () => {
  for (const clue of [[UNKNOWN], [UNKNOWN, 2], [1, UNKNOWN, UNKNOWN], [1, UNKNOWN, 1, 1]]) {
    const puzzle = open("tapa/3/3");
    puzzle.board.cell[4].qnums = clue;
    assert.deepEqual(open(gsolve(puzzle.getURL(), "--url")).board.cell[4].qnums, clue);
  }
});
