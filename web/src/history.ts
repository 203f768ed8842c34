const MOST_STEPS = 300;

/** States to go back and forth between. */
export class History<State> {
  private past: State[] = [];
  private future: State[] = [];
  private gesture: unknown;

  constructor(public present: State) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Changes in a row that have one `gesture` are one step. */
  push(state: State, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.gesture) this.past = [...this.past.slice(1 - MOST_STEPS), this.present];
    this.future = [];
    this.gesture = gesture;
    this.present = state;
  }

  /** Returns false if there is nothing that way. */
  travel(way: "undo" | "redo"): boolean {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const state = from.pop();
    if (state === undefined) return false;
    to.push(this.present);
    this.present = state;
    this.gesture = undefined;
    return true;
  }
}
