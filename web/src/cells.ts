import { guessBlanks, isAllowed, likelyBlank, parseBlanks, stepped } from "./clues";
import { element } from "./dom";
import type { ClueArray, Grid } from "./protocol";

const ARROWS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
/** Digits that come this close together are one number. */
const NUMBER_MS = 800;

/** Lies over a grid's picture, and turns clicks and keys into changes of its clues. */
export class Cells {
  grid: Grid | null = null;
  private row = 0;
  private column = 0;
  private typed = { digits: "", time: 0 };

  private readonly surface = element("cells", HTMLElement);
  private readonly cursor = element("cursor", HTMLElement);
  private readonly menu = element("array", HTMLSelectElement);
  private readonly place = element("place", HTMLElement);
  private readonly field = element("value", HTMLInputElement);
  private readonly blanks = element("blanks", HTMLInputElement);

  constructor(private readonly onEdit: (grid: Grid, array: ClueArray, cell: number, value: number) => void) {
    this.surface.onclick = (event) => this.click(event, event.shiftKey ? -1 : 1);
    this.surface.oncontextmenu = (event) => this.click(event, -1);
    this.surface.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event)) event.preventDefault();
    };
    this.menu.onchange = () => this.refresh();
    this.field.onchange = () => this.set(this.field.valueAsNumber);
    element("clear", HTMLButtonElement).onclick = () => this.clear();
  }

  get array(): ClueArray | undefined {
    return this.grid?.arrays.find(({ name }) => name === this.menu.value);
  }

  blankOf(array: ClueArray): number {
    return parseBlanks(this.blanks.value).get(array.name) ?? likelyBlank(array).blank;
  }

  /** For another model, whose clues are to be guessed anew. */
  forget(): void {
    this.blanks.value = "";
    this.menu.replaceChildren();
    this.cover(null);
  }

  cover(grid: Grid | null): void {
    this.grid = grid;
    const names = grid?.arrays.map(({ name }) => name) ?? [];
    for (const id of ["cells", "clue-tools", "hint"]) element(id, HTMLElement).hidden = names.length === 0;
    if (grid === null || names.length === 0) return;
    this.blanks.value ||= guessBlanks(grid.arrays);
    const chosen = [this.menu.value, ...parseBlanks(this.blanks.value).keys(), ...names].find((name) =>
      names.includes(name),
    );
    this.menu.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
    this.menu.hidden = names.length < 2;
    const inset = (cells: number) => `${(100 * grid.margin) / (cells * grid.cell + 2 * grid.margin)}%`;
    this.surface.style.inset = `${inset(grid.rows)} ${inset(grid.columns)}`;
    this.moveTo(this.row, this.column);
  }

  private get cell(): number {
    return this.row * (this.grid?.columns ?? 0) + this.column;
  }

  private moveTo(row: number, column: number): void {
    if (this.grid === null) return;
    const { rows, columns } = this.grid;
    const before = this.cell;
    this.row = Math.max(0, Math.min(row, rows - 1));
    this.column = Math.max(0, Math.min(column, columns - 1));
    if (this.cell !== before) this.typed.digits = "";
    Object.assign(this.cursor.style, {
      top: `${(100 * this.row) / rows}%`,
      left: `${(100 * this.column) / columns}%`,
      height: `${100 / rows}%`,
      width: `${100 / columns}%`,
    });
    this.refresh();
  }

  private refresh(): void {
    const value = String(this.array?.values[this.cell] ?? "");
    const place = `Row ${this.row + 1}, column ${this.column + 1}`;
    if (this.place.textContent !== place) this.place.textContent = place;
    this.field.value = value;
    this.surface.ariaLabel = `Clues: ${place} is ${value}`;
  }

  private click(event: MouseEvent, step: 1 | -1): void {
    event.preventDefault();
    if (this.grid === null) return;
    const box = this.surface.getBoundingClientRect();
    this.moveTo(
      Math.floor(((event.clientY - box.top) / box.height) * this.grid.rows),
      Math.floor(((event.clientX - box.left) / box.width) * this.grid.columns),
    );
    this.step(step);
  }

  /** Returns whether the key was one of ours. */
  private press({ key, shiftKey, timeStamp }: KeyboardEvent): boolean {
    const arrow = ARROWS[key];
    if (arrow) this.moveTo(this.row + arrow[0], this.column + arrow[1]);
    else if (key === " " || key === "Enter") this.step(shiftKey ? -1 : 1);
    else if (key === "Delete" || key === "Backspace") this.clear();
    else if (/^\d$/.test(key)) this.type(key, timeStamp);
    else return false;
    return true;
  }

  private type(digit: string, time: number): void {
    const longer = time - this.typed.time < NUMBER_MS ? this.typed.digits + digit : digit;
    this.typed = { digits: this.array && isAllowed(this.array, Number(longer)) ? longer : digit, time };
    this.set(Number(this.typed.digits));
  }

  private step(step: 1 | -1): void {
    if (this.array) this.set(stepped(this.array, this.array.values[this.cell] ?? 0, step));
  }

  private clear(): void {
    if (this.array) this.set(this.blankOf(this.array));
  }

  private set(value: number): void {
    const { grid, array } = this;
    if (grid && array && isAllowed(array, value)) {
      // The next click may come before the engine's answer.
      array.values[this.cell] = value;
      this.onEdit(grid, array, this.cell, value);
    }
    this.refresh();
  }
}
