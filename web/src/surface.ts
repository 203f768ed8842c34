import { element } from "./dom";
import { type Box, CELL, isCell, isSide, keyOf, placeAt, pointOf, styleWithin } from "./geometry";
import type { Grid, Place } from "./protocol";
import type { Tool } from "./tools";

const ARROWS: Record<string, Place> = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** Digits that come this close together, with nothing between, are one number. */
const NUMBER_MS = 800;

interface Drag {
  /** The cell or the corner that it has come to. */
  at: Place;
  from: Place;
  by: 1 | -1;
  /** Set once it has changed something. */
  paint?: { value: number | undefined };
}

const moved = (place: Place, step: Place, times = 1): Place => [place[0] + times * step[0], place[1] + times * step[1]];

/** Lies over a grid's picture, and hands clicks, drags and keys to the tool. */
export class Surface {
  private board?: { tool: Tool; grid: Grid; frame: Box };
  private cursor: Place = [1, 1];
  private drag?: Drag;
  private typed = { digits: "", time: 0 };

  private readonly surface = element("cells", HTMLElement);
  private readonly outline = element("cursor", HTMLElement);
  private readonly place = element("place", HTMLElement);
  private readonly field = element("value", HTMLInputElement);

  constructor() {
    const { surface } = this;
    surface.onpointerdown = (event) => this.press(event);
    surface.onpointermove = (event) => this.pull(event);
    surface.onpointerup = () => this.lift();
    surface.onpointercancel = () => (this.drag = undefined);
    surface.oncontextmenu = (event) => event.preventDefault();
    surface.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.key(event)) event.preventDefault();
    };
    this.field.onchange = () => {
      this.board?.tool.set(this.cursor, this.field.value === "" ? undefined : this.field.valueAsNumber);
      this.refresh(true);
    };
    element("up", HTMLButtonElement).onclick = () => this.board?.tool.step(this.cursor, 1);
    element("down", HTMLButtonElement).onclick = () => this.board?.tool.step(this.cursor, -1);
    element("clear", HTMLButtonElement).onclick = () => this.board?.tool.set(this.cursor, undefined);
  }

  /** With no tool it stays in place, and keeps the focus. */
  cover(board: { tool: Tool; grid: Grid; frame: Box } | undefined): void {
    this.board = board;
    this.surface.classList.toggle("idle", board === undefined);
    this.surface.classList.toggle("drags", Boolean(board?.tool.drags));
    this.surface.tabIndex = board ? 0 : -1;
    if (board && !this.isOnBoard(this.cursor)) this.cursor = board.tool.places.find((place) => !isSide(place)) ?? [1, 1];
    this.refresh();
  }

  /** The cursor goes over cells, unless the tool's places are the corners. */
  private isOnBoard(place: Place): boolean {
    if (this.board === undefined) return false;
    const { tool, grid } = this.board;
    const isInside = place[0] > 0 && place[1] > 0 && place[0] < 2 * grid.rows && place[1] < 2 * grid.columns;
    const hasCorners = tool.places.some((own) => !isCell(own) && !isSide(own));
    return tool.places.some((own) => keyOf(own) === keyOf(place)) || (isInside && isCell(place) && !hasCorners);
  }

  private moveTo(place: Place): void {
    this.typed.digits = "";
    if (this.isOnBoard(place) && !isSide(place)) this.cursor = place;
    this.refresh(true);
  }

  private refresh(overwrites = document.activeElement !== this.field): void {
    if (this.board === undefined) return;
    const { tool, grid, frame } = this.board;
    const { x, y } = pointOf(this.cursor, grid);
    Object.assign(this.outline.style, styleWithin(frame, { x: x - CELL / 2, y: y - CELL / 2, width: CELL, height: CELL }));
    const value = String(tool.valueAt(this.cursor) ?? "");
    const [row, column] = this.cursor.map((halves) => Math.floor(halves / 2) + 1);
    const place = `Row ${row}, column ${column}`;
    if (this.place.textContent !== place) this.place.textContent = place;
    if (overwrites) this.field.value = value;
    this.surface.setAttribute("aria-label", `Board: ${place} is ${value || "open"}`);
  }

  private placeUnder({ clientX, clientY }: PointerEvent, frame: Box): Place {
    const box = this.surface.getBoundingClientRect();
    const scale = frame.width / box.width;
    return placeAt(frame.x + (clientX - box.left) * scale, frame.y + (clientY - box.top) * scale);
  }

  /** Walls run from corner to corner, and all else from cell to cell. */
  private stopNear(place: Place): Place {
    const offset = this.board?.tool.drags === "wall" ? 0 : 1;
    const round = (halves: number) => 2 * Math.round((halves - offset) / 2) + offset;
    return [round(place[0]), round(place[1])];
  }

  /** A side has to be aimed at more closely than a cell. */
  private nearest(point: Place): Place | undefined {
    const distance = (place: Place) => Math.hypot(place[0] - point[0], place[1] - point[1]) * (isSide(place) ? 1.5 : 1);
    const within = this.board?.tool.places.filter((place) => place.every((own, i) => Math.abs(own - (point[i] ?? 0)) <= 1));
    return within?.sort((a, b) => distance(a) - distance(b))[0];
  }

  private press(event: PointerEvent): void {
    if (this.board === undefined || !event.isPrimary || event.button === 1) return;
    const from = this.placeUnder(event, this.board.frame);
    this.drag = { from, at: this.stopNear(from), by: event.shiftKey || event.button === 2 ? -1 : 1 };
    if (event.isTrusted) this.surface.setPointerCapture(event.pointerId);
  }

  private pull(event: PointerEvent): void {
    const { drag, board } = this;
    if (drag === undefined || !board?.tool.drags || !event.isPrimary) return;
    const point = this.placeUnder(event, board.frame);
    // A finger wobbles, and may have come down on the line between two stops.
    if (!drag.paint && Math.hypot(point[0] - drag.from[0], point[1] - drag.from[1]) < 0.8) return;
    const goal = this.stopNear(point);
    while (keyOf(drag.at) !== keyOf(goal)) {
      const [down, across] = [goal[0] - drag.at[0], goal[1] - drag.at[1]];
      const step: Place = Math.abs(down) > Math.abs(across) ? [Math.sign(down), 0] : [0, Math.sign(across)];
      const passed = board.tool.drags === "cell" ? [drag.at, moved(drag.at, step, 2)] : [moved(drag.at, step)];
      for (const place of passed) this.paint(drag, place);
      drag.at = moved(drag.at, step, 2);
    }
  }

  /** The first place says whether the drag marks or rubs out. */
  private paint(drag: Drag, place: Place): void {
    const tool = this.board?.tool;
    const value = drag.by > 0 ? 1 : 0;
    const paint = drag.paint ?? { value: tool?.valueAt(place) === value ? undefined : value };
    if (tool?.set(place, paint.value, drag)) drag.paint = paint;
  }

  private lift(): void {
    const { drag } = this;
    this.drag = undefined;
    const place = drag && !drag.paint ? this.nearest(drag.from) : undefined;
    if (drag === undefined || place === undefined) return;
    this.moveTo(place);
    this.board?.tool.step(place, drag.by);
  }

  /** Returns whether the key was one of ours. */
  private key({ key, shiftKey, timeStamp }: KeyboardEvent): boolean {
    const tool = this.board?.tool;
    const arrow = ARROWS[key];
    if (tool === undefined) return false;
    if (/^\d$/.test(key)) return this.type(tool, key, timeStamp), true;
    if (key !== "Shift") this.typed.digits = "";
    if (arrow && shiftKey && tool.drags && tool.drags !== "cell") tool.step(moved(this.cursor, arrow), 1);
    if (arrow && !(shiftKey && tool.drags === "wall")) this.moveTo(moved(this.cursor, arrow, 2));
    else if (key === " " || key === "Enter") tool.step(this.cursor, shiftKey ? -1 : 1);
    else if (key === "Delete" || key === "Backspace") tool.set(this.cursor, undefined);
    else return arrow !== undefined;
    return true;
  }

  private type(tool: Tool, digit: string, time: number): void {
    const longer = time - this.typed.time < NUMBER_MS ? this.typed.digits + digit : digit;
    const isTaken = tool.set(this.cursor, Number(longer));
    if (!isTaken) tool.set(this.cursor, Number(digit));
    this.typed = { digits: isTaken ? longer : digit, time };
  }
}
