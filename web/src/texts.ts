import { element } from "./dom";
import { Editor } from "./editor";
import type { Draft, Lines } from "./protocol";
import type { Screen } from "./screen";

type Part = "model" | "data";

/** The model and the data, in their editors. */
export class Texts {
  private readonly editors: Record<Part, Editor>;
  private marked: unknown[] = [];

  constructor(onTyped: (part: Part, text: string) => void) {
    const editor = (part: Part, label: string) =>
      new Editor(element(part, HTMLElement), label, part === "model", (text) => onTyped(part, text));
    this.editors = { model: editor("model", "Model"), data: editor("data", "Data") };
  }

  /** `follows` has the cursor go to the change, as after an undo. */
  show(draft: Draft, follows: boolean): void {
    for (const part of ["model", "data"] as const) {
      element(`${part}-name`, HTMLElement).textContent = draft[`${part}Name`];
      this.editors[part].replace(draft[part], follows);
    }
  }

  /** `reveals` scrolls to the first mark, which must not happen while the user types. */
  mark(draft: Draft, { error, notes, conflict }: Screen, reveals: boolean): void {
    const marks = [error, notes, conflict];
    if (marks.every((own, i) => own === this.marked[i])) return;
    this.marked = marks;
    for (const part of ["model", "data"] as const) {
      const editor = this.editors[part];
      const name = draft[`${part}Name`];
      const isHere = ({ file }: { file: string }) => file === name || name.startsWith(`${file},`);
      const remarks = (error ? [error] : notes).flatMap((each) => each.remarks).filter(isHere);
      const titled = (lines: Lines, title: string) => (isHere(lines) ? [{ ...lines, title }] : []);
      const lines = conflict.flatMap(({ statement, calls, bindings }) => [
        ...titled(statement, bindings),
        ...calls.flatMap((call) => titled(call, `This call leads to line ${statement.first}`)),
      ]);
      editor.markRemarks(remarks, error !== null);
      editor.markConflict(lines);
      const first = lines[0]?.first ?? (error ? remarks[0]?.line : undefined);
      if (reveals && first !== undefined) editor.reveal(first);
    }
  }
}
