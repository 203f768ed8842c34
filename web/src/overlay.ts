// What the page draws over the engine's picture.

import { CELL, placeOf, placesOf, pointOf } from "./geometry";
import type { Grid, Parameter, Place, Play } from "./protocol";

function shape(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

function line(from: Place, to: Place, grid: Grid, kind: string): SVGElement {
  const [a, b] = [pointOf(from, grid), pointOf(to, grid)];
  return shape("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y, class: kind });
}

/** For data that has never had a picture. */
export function paper(grid: Grid): SVGElement[] {
  const halves = (cells: number) => Array.from({ length: cells + 1 }, (_, i) => 2 * i);
  return [
    ...halves(grid.rows).map((down) => line([down, 0], [down, 2 * grid.columns], grid, "paper")),
    ...halves(grid.columns).map((across) => line([0, across], [2 * grid.rows, across], grid, "paper")),
  ];
}

/** Each clue that the picture under it does not have, as its number. */
export function patches(now: Parameter[], drawn: Parameter[], grid: Grid): SVGElement[] {
  return now.flatMap((array) => {
    const old = drawn.find(({ name }) => name === array.name);
    return (array.role === "rooms" ? [] : placesOf(array, grid)).flatMap((place, i) => {
      const value = array.values[i];
      if (value === (old ? old.values[i] : array.blank)) return [];
      const { x, y } = pointOf(place, grid);
      const side = CELL - 6;
      const cover = shape("rect", { x: x - side / 2, y: y - side / 2, width: side, height: side, class: "patch" });
      return [cover, shape("text", { x, y }, value === array.blank ? "" : String(value))];
    });
  });
}

export function looseWalls(keys: string[], grid: Grid): SVGElement[] {
  return keys.map(placeOf).map(([down, across]) => {
    const [rise, run] = down % 2 === 0 ? [0, 1] : [1, 0];
    return line([down - rise, across - run], [down + rise, across + run], grid, "loose");
  });
}

export function rings({ spots, mistakes }: Play, grid: Grid): SVGElement[] {
  const wrong = spots.filter(({ key }) => mistakes.includes(key)).flatMap(({ places }) => places);
  return wrong.map((place) => pointOf(place, grid)).map(({ x, y }) => shape("circle", { cx: x, cy: y, r: 12, class: "wrong" }));
}
