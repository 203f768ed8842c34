// Links and rules against the code of the site itself. `scripts/test-links` runs this.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");

const { between, cells, hasNoClue } = require("./answers.cjs");
const { UNKNOWN, below, numbers, pick } = require("./boards.cjs");
const KINDS = require("./kinds.cjs");

const pzpr = require(process.env.GSOLVE_PZPR ?? "pzpr");

const ROOT = path.join(__dirname, "../..");
const BOARDS = Number(process.env.GSOLVE_TEST_CASES ?? 12);
const MOST_ANSWERS = 140_000;

function gsolve(...words) {
  const run = spawnSync(path.join(ROOT, "build/gsolve"), words, { encoding: "utf8", maxBuffer: 1e9 });
  // A clue that is too large for its board is refused, and the site must then accept no answer.
  if (words.includes("--json") && /which is outside/.test(run.stderr)) return "{}";
  assert.equal(run.status, 0, `${words.join(" ")}\n${run.stderr}`);
  return run.stdout.trim();
}

const solutionsOf = (link, ...flags) =>
  gsolve(link, "--json", ...flags).split("\n").map((line) => JSON.parse(line).values).filter(Boolean);

const open = (link) => new pzpr.Puzzle().open(link);

function randomLink(kind, scatter, size, rarity) {
  const puzzle = open(`${kind}/${size}`);
  scatter(puzzle.board, rarity);
  return puzzle.getURL();
}

class Sheet {
  constructor(link, parts) {
    this.puzzle = open(link);
    this.places = parts.flatMap((part) => part(this.puzzle.board));
  }

  answerIn(values) {
    return this.places.map((place) => place.valueIn(values));
  }

  faultsOf(answer) {
    this.places.forEach(({ piece, property }, i) => (piece[property] = answer[i]));
    this.puzzle.board.rebuildInfo();
    this.puzzle.checker.resetCache();
    // Some rules are kept by the site's editor, and not by its checker.
    if (this.places.some(({ piece }) => piece.line > 0 && piece.enableLineNG && piece.isLineNG())) return ["barred"];
    return Array.from(this.puzzle.check(false));
  }

  /** Tries every way to fill it in, but for those with a line or a wall that ends loose. */
  acceptedAnswers() {
    const [ends, last] = [new Map(), new Map()];
    this.places.forEach((place, i) => this.tidyEndsOf(place).forEach((end) => last.set(end, i)));
    let answers = [[]];
    this.places.forEach((place, i) => {
      for (const end of this.tidyEndsOf(place)) ends.set(end, [...(ends.get(end) ?? []), i]);
      const done = this.tidyEndsOf(place).filter((end) => last.get(end) === i);
      const isTidy = (answer) => done.every((end) => ends.get(end).filter((k) => answer[k]).length !== 1);
      answers = answers.flatMap((answer) => place.choices.map((c) => [...answer, c])).filter(isTidy);
      assert.ok(answers.length <= MOST_ANSWERS);
    });
    return answers.filter((answer) => this.faultsOf(answer).length === 0);
  }

  tidyEndsOf({ piece, property }) {
    if (piece.group !== "border") return [];
    const { board } = this.puzzle;
    const isInner = ({ bx, by }) => board.cellinside(bx - 1, by - 1, bx + 1, by + 1).filter((cell) => cell.ques !== 7).length === 4;
    if (property !== "line") return piece.sidecross.filter(isInner);
    if (board.borderAsLine) return piece.sidecross;
    return piece.sidecell.filter((cell) => cell.qnum === -1);
  }
}

// The site wants something to have been entered, and the models do not.
const isEntered = (answer) => answer.some((value) => value > 0);

/** A wall beside a hole means nothing. */
function tidied(link) {
  const puzzle = open(link);
  for (const border of Array.from(puzzle.board.border ?? [])) {
    if (border.sidecell.some((cell) => cell.ques === 7)) border.ques = 0;
  }
  return puzzle;
}

function checkRoundTrip(theirs) {
  const ours = gsolve(tidied(theirs).getURL(), "--url");
  assert.equal(tidied(ours).getURL(), tidied(theirs).getURL());
  assert.equal(tidied(ours).getFileData(), tidied(theirs).getFileData());
}

/** Returns the number of answers. */
function checkAnswers(link, parts) {
  const sheet = new Sheet(link, parts);
  const texts = (answers) => answers.filter(isEntered).map(String).sort();
  const ours = solutionsOf(link, "-a").map((values) => sheet.answerIn(values));
  assert.deepEqual(texts(ours), texts(sheet.acceptedAnswers()), link);
  return ours.length;
}

function checkFirstAnswer(link, parts) {
  const sheet = new Sheet(link, parts);
  const answers = solutionsOf(link).map((values) => sheet.answerIn(values));
  for (const answer of answers.filter(isEntered)) assert.deepEqual(sheet.faultsOf(answer), [], link);
  return answers.length;
}

// Older releases of the site have Cave as a loop, and newer ones as shaded cells.
const isCaveShaded = !open("bag/2/2").board.borderAsLine;
KINDS.cave.splice(2, 1, [isCaveShaded ? cells("inside", "qans", [1, 0], hasNoClue) : between("inside", "line")], "3/2");

// They also write a Hitori's `?` in a way that gsolve only reads, and add holes of their own to a
// Five Cells whose size is no multiple of five.
if (!isCaveShaded) [KINDS.hitori[1], KINDS.fivecells[3]] = [numbers([1, 2, 3, 15, 40]), "5/2"];

for (const [model, [kind, scatter, parts, tiny = "3/3"]] of Object.entries(KINDS)) {
  const skip = !pzpr.variety(kind).valid && "this release of the site lacks the kind";
  const sizeOf = (side) => (kind === "sudoku" ? "4/4" : /building|starbattle/.test(kind) ? `${side}/${side}` : `${side}/${side + below(3)}`);

  test(`${model}: boards go both ways unchanged`, { skip }, () => {
    for (let i = 0; i < BOARDS; ++i) checkRoundTrip(randomLink(kind, scatter, sizeOf(4 + below(16)), pick([1, 3, 8, 30])));
    assert.equal(open(gsolve(`https://puzz.link/p?${kind}/${sizeOf(5)}`, "--url")).pid, open(kind).pid);
  });

  test(`${model}: the site accepts just our answers`, { skip }, (context) => {
    const sample = gsolve(model, path.join(ROOT, `models/data/${model}.dzn`), "--url");
    assert.equal(checkFirstAnswer(sample, parts), 1);
    let [answers, solved, unsolved] = [0, 0, 0];
    for (let tries = 0; tries < 40 * BOARDS && solved < BOARDS / 4; ++tries) {
      const link = randomLink(kind, scatter, tiny ?? sizeOf(4), pick([2, 4, 8]));
      // Most random boards have no answer, and a few of those are enough.
      if (solutionsOf(link).length > 0 ? ++solved : ++unsolved <= BOARDS / 4)
        answers += (tiny ? checkAnswers : checkFirstAnswer)(link, parts);
    }
    assert.ok(answers > 0);
    context.diagnostic(`${solved} tiny boards had ${answers} answers`);
  });
}

test("tapa: runs of unknown length", () => {
  for (const clue of [[UNKNOWN], [UNKNOWN, 2], [1, UNKNOWN, UNKNOWN], [1, UNKNOWN, 1, 1]]) {
    const puzzle = open("tapa/3/3");
    puzzle.board.cell[4].qnums = clue;
    assert.deepEqual(open(gsolve(puzzle.getURL(), "--url")).board.cell[4].qnums, clue);
  }
});
