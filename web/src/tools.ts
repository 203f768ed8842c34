// What clicks, drags and keys do to a board. A tool is made afresh for each state of it.

import { isAllowed, stepped } from "./clues";
import { keyOf, placesOf } from "./geometry";
import type { Grid, Parameter, Place } from "./protocol";

export interface Tool {
  help: string;
  /** Those that it can change. */
  places: Place[];
  /** A drag changes the sides between the cells that it passes, those along its way, or the cells. */
  drags: "line" | "wall" | "cell" | null;
  valueAt(place: Place): number | undefined;
  step(place: Place, by: 1 | -1, gesture?: unknown): void;
  /** With no value, it clears the place. Returns false if the place cannot have that. */
  set(place: Place, value: number | undefined, gesture?: unknown): boolean;
}

export type SetValues = (array: Parameter, values: number[], gesture?: unknown, walls?: string[]) => void;

/** The arrays lie on different places. */
export function clueTool(arrays: Parameter[], grid: Grid, setValues: SetValues, complain: (words: string) => void): Tool {
  const cells = arrays.flatMap((array) => placesOf(array, grid).map((place, index) => ({ place, array, index })));
  const byKey = new Map(cells.map((cell) => [keyOf(cell.place), cell]));
  const set = (place: Place, wanted: number | undefined) => {
    const cell = byKey.get(keyOf(place));
    if (cell === undefined) return false;
    const { array, index } = cell;
    const value = wanted ?? array.blank;
    if (value === null) complain(`The model does not say which value of ${array.name} is no clue. Declare it, as in ":: clue(0)".`);
    if (value === null || !isAllowed(array.allowed, value)) return false;
    if (value !== array.values[index]) setValues(array, array.values.with(index, value));
    return true;
  };
  return {
    help: "Click to step a clue up; Shift-click or − steps it down. Keys: arrows, Space, digits, Delete.",
    places: cells.map(({ place }) => place),
    drags: null,
    valueAt(place) {
      const cell = byKey.get(keyOf(place));
      return cell?.array.values[cell.index];
    },
    step(place, by) {
      const cell = byKey.get(keyOf(place));
      if (cell) set(place, stepped(cell.array.allowed, cell.array.values[cell.index] ?? 0, by));
    },
    set,
  };
}
