// Each of these puts random clues on one of the site's boards, about one in `rarity` places.
const UNKNOWN = -2;

let state = 1;
function below(limit) {
  state = (state * 48271) % 2147483647;
  return state % limit;
}
const pick = (values) => values[below(values.length)];
const each = (list, visit) => Array.from(list).forEach(visit);

const scatter = (pieces, property, values, none) => (board, rarity) =>
  each(board[pieces], (own) => (own[property] = below(rarity) === 0 ? pick(values) : none));
const numbers = (values) => scatter("cell", "qnum", values, -1);
const corners = (values) => scatter("cross", "qnum", values, -1);
const marks = (values) => scatter("cell", "ques", values, 0);
const borders = (board, rarity) => scatter("border", "ques", [1], 0)(board, 2 * rarity);
const half = (put) => (board) => put(board, 2);
const all = (...puts) => (board, rarity) => puts.forEach((put) => put(board, rarity));
const sometimes = (put) => (board, rarity) => below(2) === 0 && put(board, rarity);

const margins = (values) => (board, rarity) =>
  each(board.excell, (cell) => {
    const isBeside = cell.bx > 0 !== cell.by > 0 || board.hasexcell === 2;
    cell.qnum = isBeside && below(rarity) === 0 ? pick(values) : -1;
  });

/** Makes just `count` of the cells holes. */
const holes = (count) => (board) => {
  const free = Array.from(board.cell);
  each(free, (cell) => (cell.ques = 0));
  for (let left = count(board); left > 0; --left)
    Object.assign(free.splice(below(free.length), 1)[0], { ques: 7, qnum: -1 });
};

const arrows = (values, first) => (board, rarity) => {
  numbers(values)(board, rarity);
  // The site accepts no answer if a number has no arrow.
  const least = (cell) => (cell.qnum === UNKNOWN ? first : 1);
  each(board.cell, (cell) => (cell.qdir = cell.qnum === -1 ? 0 : least(cell) + below(5 - least(cell))));
};

function pointers(board, rarity) {
  scatter("cell", "qdir", [1, 2, 3, 4, 5, 5], 0)(board, rarity);
  // The site does not notice an arrow that points off the board.
  each(board.cell, (cell) => cell.adjacent[["top", "bottom", "left", "right"][cell.qdir - 1]]?.isnull && (cell.qdir = 0));
  each(board.cell, (cell) => cell.qdir === 5 && (cell.qnum = pick([-1, -1, 3, 4, 7])));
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

/** With `isUntidy`, some walls lie inside rooms. */
const rooms = (values, { most = 4, isUntidy = false } = {}) => (board, rarity) => {
  const seeds = Array.from({ length: 1 + below(most) }, () => pick(board.cell));
  const distances = (cell) => seeds.map((s) => Math.abs(s.bx - cell.bx) + Math.abs(s.by - cell.by));
  const room = (cell) => distances(cell).indexOf(Math.min(...distances(cell)));
  each(board.border, (border) => {
    const [a, b] = border.sidecell;
    border.ques = room(a) !== room(b) || (isUntidy && below(4 * rarity) === 0) ? 1 : 0;
  });
  board.roommgr.rebuild();
  if (values.length === 0) return;
  each(board.roommgr.components, ({ top }) => (top.qnum = below(2) === 0 ? pick(values) : -1));
};

function dots(board, rarity) {
  const taken = new Set();
  each(board.star ?? board.dots, (dot) => {
    const cell = `${(dot.bx - 1) >> 1} ${(dot.by - 1) >> 1}`;
    if (below(3 * rarity) !== 0 || taken.has(cell)) return;
    taken.add(cell);
    (dot.setStar ?? dot.setDot).call(dot, 1 + below(2));
  });
}

function maze(board, rarity) {
  rooms([], { most: 2 * board.cell.length })(board, rarity);
  marks([41, 42])(board, 2 * rarity);
  const free = Array.from(board.cell);
  for (const end of [board.startpos, board.goalpos]) {
    const cell = free.splice(below(free.length), 1)[0];
    cell.ques = 0;
    end.set(cell);
  }
}

/** The runs of a random picture. */
function picture(board) {
  const isBlack = new Map(Array.from(board.cell, (cell) => [cell, below(2) === 0]));
  const write = (cells, placeAt) => {
    const lengths = Array.from(cells, (cell) => (isBlack.get(cell) ? "#" : " ")).join("").match(/#+/g);
    (lengths ?? []).reverse().forEach((run, i) => (placeAt(-1 - 2 * i).qnum = run.length));
  };
  for (let x = 1; x < board.maxbx; x += 2)
    write(board.cellinside(x, 1, x, board.maxby), (y) => board.getex(x, y));
  for (let y = 1; y < board.maxby; y += 2)
    write(board.cellinside(1, y, board.maxbx, y), (x) => board.getex(x, y));
}

function sums(board) {
  marks([51])(board, 3);
  for (const [property, dx, dy] of [["qnum", 2, 0], ["qnum2", 0, 2]]) {
    for (const own of [...Array.from(board.cell), ...Array.from(board.excell)]) {
      const next = board.getc(own.bx + dx, own.by + dy);
      const startsRun = own.ques === 51 && !next.isnull && next.ques !== 51;
      own[property] = startsRun && below(3) > 0 ? pick([3, 4, 5, 7, 9, 11, 21]) : -1;
    }
  }
}

function fleet(board) {
  board.bank.initialize(pick([["11g"], ["11g", "21o"], ["11g", "11g", "31s"], ["21o", "21o"]]));
}

module.exports = {
  UNKNOWN, all, arrows, below, borders, corners, dots, each, fleet, half, holes, margins, marks, maze,
  numbers, pairs, pick, picture, pointers, rooms, runs, sometimes, sums,
};
