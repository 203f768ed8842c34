// By model: the site's name, random clues, the places of an answer, and the size of a tiny board
// if it is not 3 by 3. With a size of null, the site is not asked for all its answers.
const { between, bridges, cells, digits, hasNoClue, lines, shades, walls } = require("./answers.cjs");
const {
  UNKNOWN, all, arrows, below, borders, corners, dots, each, fleet, half, holes, margins, marks, maze,
  numbers, pairs, picture, pointers, rooms, runs, sometimes, sums,
} = require("./boards.cjs");

const COUNTS = [UNKNOWN, 0, 1, 1, 2, 3];
const UNTIDY = { isUntidy: true };
const anyCell = shades();
const freeCell = shades(hasNoClue);
const spareCells = (size) => holes((board) => board.cell.length % size);
const roomSize = (cell) => cell.room.clist.length;
// With no clue, the site takes a board that has no cave.
const someCave = ({ cell }) => cell[1].qnum === -1 && (cell[1].qnum = UNKNOWN);
// The site's editor sees to this, and its checker does not.
const withinRooms = (board) => each(board.cell, (cell) => cell.qnum > roomSize(cell) && (cell.qnum = 1));
const stars = (board) => (board.starCount.count = 1 + (board.rows > 4 ? below(11) : 0));

module.exports = {
  akari: ["akari", numbers(COUNTS), [cells("lamp", "qans", [0, 1], hasNoClue)]],
  aqre: ["aqre", rooms([0, 1, 2, 16]), [anyCell], "5/2"],
  barns: ["barns", all(marks([6]), borders), [lines], "4/4"],
  battleship: ["battleship", all(margins([0, 1, 2]), numbers([UNKNOWN, 0, 1, 2, 3, 4, 5, 6]), fleet),
    [cells("ship", "qans", [0, 1], hasNoClue)]],
  canal: ["canal", numbers(COUNTS), [freeCell]],
  cave: ["bag", all(numbers([UNKNOWN, 2, 3, 4, 5]), someCave), null],
  country_road: ["country", rooms([2, 3, 4, 16], UNTIDY), [lines]],
  creek: ["creek", corners(COUNTS), [anyCell]],
  dbchoco: ["dbchoco", all(half(marks([6])), numbers([1, 2, 3, 8])), [walls], "4/2"],
  doubleback: ["doubleback", all(rooms([], { most: 3 }), sometimes(holes(() => 2))), [lines], "4/3"],
  fillomino: ["fillomino", numbers([UNKNOWN, 1, 2, 3, 16]),
    [between("size", "qans"), digits("size", () => 1)], null],
  firefly: ["firefly", arrows([UNKNOWN, UNKNOWN, 0, 1, 2, 3], 1), [lines]],
  fivecells: ["fivecells", all(numbers([UNKNOWN, 1, 2, 3]), spareCells(5)), [walls], "4/3"],
  galaxies: ["tentaisho", dots, [between("owner", "qans")]],
  geradeweg: ["geradeweg", numbers([UNKNOWN, 1, 2, 3]), [lines], "4/3"],
  gokigen: ["gokigen", corners(COUNTS), [cells("rising", "qans", [31, 32])]],
  hashi: ["hashi", numbers([UNKNOWN, UNKNOWN, 1, 2, 3]), [bridges], null],
  heyawake: ["heyawake", rooms([1, 2, 16], UNTIDY), [anyCell]],
  hitori: ["hitori", numbers([UNKNOWN, 1, 2, 3, 15, 40]), [anyCell]],
  kakuro: ["kakuro", sums, [digits("digit", () => 9, { offset: 2 })], "2/2"],
  koburin: ["koburin", numbers(COUNTS), [freeCell, lines]],
  kuromasu: ["kurodoko", numbers([UNKNOWN, 3, 4, 5]), [freeCell]],
  kurotto: ["kurotto", numbers([...COUNTS, 4, 16]), [freeCell]],
  lits: ["lits", rooms([], UNTIDY), [anyCell]],
  masyu: ["mashu", numbers([1, 2]), [lines], "4/3"],
  moonsun: ["moonsun", all(rooms([]), half(numbers([1, 2]))), [lines]],
  nanro: ["nanro", all(rooms([]), numbers([1, 2, 3])), [digits("number", roomSize, { mayStayEmpty: true })], "3/2"],
  nonogram: ["nonogram", picture, [anyCell]],
  norinori: ["norinori", rooms([]), [anyCell]],
  number_link: ["numlin", pairs, [lines]],
  nurikabe: ["nurikabe", numbers([UNKNOWN, UNKNOWN, 2, 4, 16]), [freeCell]],
  nurimaze: ["nurimaze", maze, [anyCell]],
  nurimisaki: ["nurimisaki", numbers([UNKNOWN, UNKNOWN, 2, 3]), [freeCell]],
  pentominous: ["pentominous", all(numbers([2, 4, 4, 6, 7]), spareCells(5), sometimes(borders)),
    [between("shape", "qans")], "4/3"],
  pipelink: ["pipelink", marks([11, 12, 13, 14, 15, 16, 17]), [lines], "4/4"],
  ripple: ["ripple", all(rooms([]), numbers([1, 2, 3]), withinRooms), [digits("number", roomSize)], "3/2"],
  sashigane: ["sashigane", pointers, [walls], "4/3"],
  shakashaka: ["shakashaka", numbers(COUNTS), [cells("triangle", "qans", [0, 5, 4, 3, 2], hasNoClue)], "3/2"],
  shikaku: ["shikaku", numbers([UNKNOWN, UNKNOWN, 2, 3, 4, 16]), [walls]],
  shimaguni: ["shimaguni", rooms([1, 2, 3, 16]), [anyCell]],
  skyscrapers: ["building", margins([1, 2, 3]), [digits("height", (cell) => cell.board.rows)]],
  slitherlink: ["slither", numbers([UNKNOWN, 0, 1, 2, 3]), [between("inside", "line")], "3/2"],
  starbattle: ["starbattle", all(rooms([], { most: 7 }), stars), [cells("star", "qans", [0, 1])], "4/4"],
  sudoku: ["sudoku", numbers([1, 2, 3, 4]), [digits("cell", () => 4)], null],
  tapa: ["tapa", runs, [shades((cell) => cell.qnums.length === 0)]],
  tents: ["tents", all(numbers([1]), margins([0, 1, 2])), [cells("tent", "anum", [-1, 2], hasNoClue)]],
  yajilin: ["yajilin", arrows([UNKNOWN, 0, 0, 1, 1, 2, 17, 300], 0), [freeCell, lines]],
  yin_yang: ["yinyang", numbers([1, 2]), [cells("black", "anum", [1, 2], hasNoClue)]],
};
