// Where things lie on a grid's picture.

import type { Grid, Parameter, Place } from "./protocol";

/** In the picture's units, as `src/report/svg.hpp` has them. */
export const CELL = 32;
const MARGIN = 12;
const OUTSIDE = 22;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The style that lays a box in its place within the frame. */
export function styleWithin(frame: Box, box: Box): Record<"left" | "top" | "width" | "height", string> {
  return {
    left: `${(100 * (box.x - frame.x)) / frame.width}%`,
    top: `${(100 * (box.y - frame.y)) / frame.height}%`,
    width: `${(100 * box.width) / frame.width}%`,
    height: `${(100 * box.height) / frame.height}%`,
  };
}

export const keyOf = ([down, across]: Place): string => `${down},${across}`;

export function placeOf(key: string): Place {
  const [down = 0, across = 0] = key.split(",").map(Number);
  return [down, across];
}

export const isCell = ([down, across]: Place): boolean => down % 2 !== 0 && across % 2 !== 0;
export const isSide = ([down, across]: Place): boolean => (down + across) % 2 !== 0;

/** Clues outside the grid stand close to it. */
function along(halves: number, cells: number): number {
  const beyond = halves < 0 ? -1 : halves > 2 * cells ? 1 : 0;
  return MARGIN + ((halves - beyond) * CELL) / 2 + 0.6 * beyond * OUTSIDE;
}

export function pointOf([down, across]: Place, grid: Grid): { x: number; y: number } {
  return { x: along(across, grid.columns), y: along(down, grid.rows) };
}

/** It need not be a whole number of half cells. */
export function placeAt(x: number, y: number): Place {
  return [(2 * (y - MARGIN)) / CELL, (2 * (x - MARGIN)) / CELL];
}

/**
 * The place of each of an array's values, if it lies on the board: on the cells, on their corners,
 * or along the side that it is named after.
 */
export function placesOf({ name, shape, values }: Parameter, { rows, columns }: Grid): Place[] {
  const [first, second] = shape;
  const lattice = (width: number, offset: number) =>
    values.map((_, i): Place => [2 * Math.floor(i / width) + offset, 2 * (i % width) + offset]);
  if (shape.length === 2 && first === rows && second === columns) return lattice(columns, 1);
  if (shape.length === 2 && first === rows + 1 && second === columns + 1) return lattice(columns + 1, 0);
  const row = new Map([["above", -1], ["below", 2 * rows + 1]]).get(name);
  const column = new Map([["left", -1], ["right", 2 * columns + 1]]).get(name);
  if (shape.length === 1 && row !== undefined && first === columns) return values.map((_, i) => [row, 2 * i + 1]);
  if (shape.length === 1 && column !== undefined && first === rows) return values.map((_, i) => [2 * i + 1, column]);
  return [];
}

/** For a board that has no picture to go by. */
export function gridOf(parameters: Parameter[]): Grid | null {
  const size = (name: string) => parameters.find((own) => own.name === name && own.rank === 0)?.values[0];
  const [rows, columns] = parameters.find(({ role, shape }) => role !== "" && shape.length === 2)?.shape ?? [];
  return rows && columns ? { rows: size("rows") ?? rows, columns: size("cols") ?? columns } : null;
}

export function viewBoxOf(svg: string): Box | null {
  const [x, y, width, height] = /viewBox="([^"]*)"/.exec(svg.slice(0, 300))?.[1]?.split(" ").map(Number) ?? [];
  return x !== undefined && y !== undefined && width && height ? { x, y, width, height } : null;
}

/** It has room for the clues along the sides, so that the board stays put when the first is set. */
export function frameOf(picture: Box | null, grid: Grid, parameters: Parameter[]): Box {
  const sides = parameters.filter((own) => own.rank === 1 && placesOf(own, grid).length > 0).map(({ name }) => name);
  const room = (side: string) => (sides.includes(side) ? OUTSIDE : 0);
  const { x, y, width, height } = picture ?? { x: 0, y: 0, width: 0, height: 0 };
  const [left, top] = [Math.min(x, -room("left")), Math.min(y, -room("above"))];
  return {
    x: left,
    y: top,
    width: Math.max(x + width, 2 * MARGIN + grid.columns * CELL + room("right")) - left,
    height: Math.max(y + height, 2 * MARGIN + grid.rows * CELL + room("below")) - top,
  };
}
