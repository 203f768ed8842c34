import { keyOf } from "./geometry";
import type { Grid, Parameter, Place } from "./protocol";
import type { SetValues, Tool } from "./tools";

interface Side {
  place: Place;
  cells: [number, number];
}

/** Those that are beside no hole, which is room 0. */
function sidesOf(rooms: number[], { columns }: Grid): Side[] {
  const all = rooms.flatMap((_, cell): Side[] => {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    const below: Side = { place: [2 * row + 2, 2 * column + 1], cells: [cell, cell + columns] };
    return column + 1 < columns ? [{ place: [2 * row + 1, 2 * column + 2], cells: [cell, cell + 1] }, below] : [below];
  });
  return all.filter(({ cells }) => cells.every((cell) => rooms[cell]));
}

/** Numbered in reading order, so that each is in one piece. */
function roomsWithin(old: number[], openings: Side[]): number[] {
  const neighbours = old.map((): number[] => []);
  for (const { cells: [a, b] } of openings) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }
  const rooms = old.map(() => 0);
  let count = 0;
  old.forEach((room, first) => {
    if (room === 0 || rooms[first] !== 0) return;
    const reached = new Set([first]);
    ++count;
    for (const cell of reached) {
      rooms[cell] = count;
      neighbours[cell]?.forEach((next) => reached.add(next));
    }
  });
  return rooms;
}

/** Rooms are drawn by their walls. The `loose` ones close no room yet, and are not in the data. */
export function wallTool(array: Parameter, loose: string[], grid: Grid, setValues: SetValues): Tool {
  const sides = sidesOf(array.values, grid);
  const parts = (rooms: number[], { cells: [a, b] }: Side) => rooms[a] !== rooms[b];
  const walls = new Set([...loose, ...sides.filter((side) => parts(array.values, side)).map(({ place }) => keyOf(place))]);
  const keys = new Set(sides.map(({ place }) => keyOf(place)));
  const set = (place: Place, value: number | undefined, gesture?: unknown) => {
    if (!keys.has(keyOf(place))) return false;
    const isWall = (side: Side) => (keyOf(side.place) === keyOf(place) ? Boolean(value) : walls.has(keyOf(side.place)));
    const rooms = roomsWithin(array.values, sides.filter((side) => !isWall(side)));
    const left = sides.filter((side) => isWall(side) && !parts(rooms, side)).map((side) => keyOf(side.place));
    if (Boolean(value) !== walls.has(keyOf(place))) setValues(array, rooms, gesture, left);
    return true;
  };
  return {
    help: "Drag along the grid to draw or rub out walls. A dashed one closes no room, and does not count. Keys: Shift and an arrow.",
    places: sides.map(({ place }) => place),
    drags: "wall",
    valueAt: (place) => (walls.has(keyOf(place)) ? 1 : undefined),
    step: (place, _, gesture) => void set(place, walls.has(keyOf(place)) ? 0 : 1, gesture),
    set,
  };
}
