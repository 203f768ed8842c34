import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, type Line, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { language } from "./language";
import type { Culprit, Remark } from "./protocol";

const byThePage = Annotation.define<true>();
const setConflict = StateEffect.define<DecorationSet>();

const conflictLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lines, { effects, changes }) => effects.find((each) => each.is(setConflict))?.value ?? lines.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The engine counts code points, and the editor counts UTF-16 units. */
function offsetIn(line: Line, codePoints: number): number {
  let units = 0;
  for (let left = codePoints; left > 0 && units < line.length; --left) {
    units += (line.text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return line.from + units;
}

export class Editor {
  private readonly view: EditorView;

  /** `onChange` is told whether the user typed the change. */
  constructor(parent: HTMLElement, label: string, wraps: boolean, onChange: (wasTyped: boolean) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        indentUnit.of("    "),
        language,
        conflictLines,
        wraps ? EditorView.lineWrapping : [],
        // Ctrl+Enter and dropped files are the page's.
        keymap.of([{ key: "Mod-Enter", run: () => true }]),
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged) onChange(!transactions.some((each) => each.annotation(byThePage)));
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** As one step that can be undone. What is the same at both ends stays, and so does the view. */
  set text(text: string) {
    const old = this.text;
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === text[head]) ++head;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) ++tail;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      annotations: [byThePage.of(true), isolateHistory.of("full")],
    });
  }

  markRemarks(remarks: Remark[], isError: boolean): void {
    const marks = remarks.map(({ line: number, column, length, text, isNote }) => {
      const line = this.line(number);
      const severity = isError && !isNote ? ("error" as const) : ("warning" as const);
      return { from: offsetIn(line, column - 1), to: offsetIn(line, column - 1 + length), severity, message: text };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  markConflict(culprits: Culprit[]): void {
    const lines = [...new Set(culprits.map(({ line }) => line))].map((number) => {
      const title = culprits.flatMap(({ line, bindings }) => (line === number ? [bindings] : [])).join("\n");
      return Decoration.line({ class: "conflict", attributes: { title } }).range(this.line(number).from);
    });
    this.view.dispatch({ effects: setConflict.of(Decoration.set(lines, true)) });
  }

  /** Scrolls the editor alone, where the editor's own call would scroll the page as well. */
  reveal(lineNumber: number): void {
    const { top, bottom } = this.view.lineBlockAt(this.line(lineNumber).from);
    const box = this.view.scrollDOM;
    if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) box.scrollTop = top - box.clientHeight / 3;
  }

  private line(number: number): Line {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(number, doc.lines)));
  }
}
