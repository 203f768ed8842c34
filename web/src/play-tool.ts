import { isAllowed, stepped } from "./clues";
import { keyOf } from "./geometry";
import type { Place, Ranges, Spot } from "./protocol";
import type { Tool } from "./tools";

type Marks = Record<string, number>;

/** From no mark up through the values, then 0, which crosses the spot out, and back to no mark. */
function nextMark(allowed: Ranges, mark: number | undefined, by: 1 | -1): number | undefined {
  const first = stepped(allowed, 0, 1);
  const last = isAllowed(allowed, 0) ? 0 : stepped(allowed, first, -1);
  const [entry, exit] = by > 0 ? [first, last] : [last, first];
  return mark === undefined ? entry : mark === exit ? undefined : stepped(allowed, mark, by);
}

/** Several spots on one place, as a bridge and a double bridge, count up together. */
export function playTool(spots: Spot[], marks: Marks, setMarks: (marks: Marks, gesture?: unknown) => void): Tool {
  const stacks = new Map<string, Spot[]>();
  for (const spot of spots) {
    for (const place of spot.places) stacks.set(keyOf(place), [...(stacks.get(keyOf(place)) ?? []), spot]);
  }
  const stackAt = (place: Place) => stacks.get(keyOf(place)) ?? [];
  const allowedIn = (stack: Spot[]): Ranges => (stack.length > 1 ? [[0, stack.length]] : (stack[0]?.allowed ?? []));
  const valueAt = (place: Place) => {
    const values = stackAt(place).flatMap(({ key }) => marks[key] ?? []);
    return values.length > 0 ? values.reduce((sum, value) => sum + value) : undefined;
  };
  const set = (place: Place, value: number | undefined, gesture?: unknown) => {
    const stack = stackAt(place);
    if (stack.length === 0 || (value !== undefined && !isAllowed(allowedIn(stack), value))) return false;
    const others = Object.entries(marks).filter(([key]) => !stack.some((spot) => spot.key === key));
    const marked = value === undefined ? [] : stack.slice(0, Math.max(value, 1));
    const own = marked.map(({ key }) => [key, stack.length > 1 ? Math.min(value ?? 0, 1) : value]);
    if (value !== valueAt(place)) setMarks(Object.fromEntries([...others, ...own]), gesture);
    return true;
  };
  const drags = (["line", "wall", "cell"] as const).find((kind) => spots.some((spot) => spot.kind === kind)) ?? null;
  const sides = drags === "cell" ? "" : ", and Shift with an arrow for a side";
  return {
    help: `Click or drag to mark; click again to cross out. Keys: arrows, Space, digits, Delete${sides}.`,
    places: spots.flatMap(({ places }) => places),
    drags,
    valueAt,
    step: (place, by, gesture) => void set(place, nextMark(allowedIn(stackAt(place)), valueAt(place), by), gesture),
    set,
  };
}
