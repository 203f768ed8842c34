// Each of these lists the places on one of the site's boards that an answer fills in:
// { piece, property, choices, valueIn(values) }, where the values are those of a solution.
const at = (grid, cell) => grid[cell.by >> 1]?.[cell.bx >> 1] ?? 0;
const isAcross = (border) => border.bx % 2 === 0;
const upTo = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** `codes` has the site's value for each of the model's. */
const cells = (name, property, codes, isOpen = () => true) => (board) =>
  Array.from(board.cell).filter(isOpen).map((piece) => ({
    piece,
    property,
    choices: codes.filter((code) => code !== null),
    valueIn: (values) => codes[at(values[name], piece)],
  }));

const hasNoClue = (cell) => cell.qnum === -1;
const shades = (isOpen) => cells("black", "qans", [0, 1], isOpen);

const digits = (name, most, { mayStayEmpty = false, offset = 0 } = {}) => (board) =>
  Array.from(board.cell)
    .filter((cell) => cell.qnum <= 0 && cell.ques === 0)
    .map((piece) => ({
      piece,
      property: "anum",
      choices: [...(mayStayEmpty ? [-1] : []), ...upTo(1, most(piece))],
      valueIn: (values) => at(values[name], { bx: piece.bx + offset, by: piece.by + offset }) || -1,
    }));

const sides = (property, choices, valueIn) => (board) =>
  Array.from(board.border)
    .filter((piece) => property === "line" || piece.sidecell.every((cell) => !cell.isnull && cell.ques !== 7))
    .map((piece) => ({ piece, property, choices, valueIn: (values) => valueIn(values, piece) }));

const link = ({ right, down }, border) => at(isAcross(border) ? right : down, border.sidecell[0]);
const lines = sides("line", [0, 1], link);
const walls = sides("qans", [0, 1], link);

const between = (name, property) =>
  sides(property, [0, 1], (values, border) => {
    const [a, b] = border.sidecell.map((cell) => (cell.isnull ? 0 : at(values[name], cell)));
    return a !== b ? 1 : 0;
  });

const bridges = sides("line", [0, 1, 2], ({ across, down }, border) => {
  const [a, b] = border.sidecell;
  return at(isAcross(border) ? across : down, a.qnum !== -1 && b.qnum === -1 ? b : a);
});

module.exports = { between, bridges, cells, digits, hasNoClue, lines, shades, walls };
