import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, type Line, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { language } from "./language";
import type { Lines, Remark } from "./protocol";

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

  /** Undo is the page's, as it spans both editors and the board. */
  constructor(parent: HTMLElement, label: string, wraps: boolean, onTyped: (text: string) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        bracketMatching(),
        indentUnit.of("    "),
        language,
        conflictLines,
        wraps ? EditorView.lineWrapping : [],
        // Ctrl+Enter and dropped files are the page's.
        keymap.of([{ key: "Mod-Enter", run: () => true }]),
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        keymap.of([...searchKeymap, ...defaultKeymap, ...lintKeymap, indentWithTab]),
        EditorView.contentAttributes.of({ "aria-label": label, "aria-describedby": "way-out" }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(byThePage))) onTyped(state.doc.toString());
        }),
      ],
    });
  }

  /** What is the same at both ends stays, and so does the view, unless it `follows` the change. */
  replace(text: string, follows: boolean): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === text[head]) ++head;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) ++tail;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      selection: follows ? { anchor: text.length - tail } : undefined,
      annotations: byThePage.of(true),
    });
    if (follows || head === 0) this.reveal(this.view.state.doc.lineAt(head).number);
  }

  markRemarks(remarks: Remark[], isError: boolean): void {
    const marks = remarks.map(({ line: number, column, length, text, isNote }) => {
      const line = this.line(number);
      const severity = isError && !isNote ? ("error" as const) : ("warning" as const);
      return { from: offsetIn(line, column - 1), to: offsetIn(line, column - 1 + length), severity, message: text };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  markConflict(culprits: (Lines & { title: string })[]): void {
    const titles = new Map<number, string[]>();
    for (const { first, last, title } of culprits) {
      for (let number = first; number <= last; ++number) titles.set(number, [...(titles.get(number) ?? []).slice(-20), title]);
    }
    const lines = [...titles].map(([number, own]) =>
      Decoration.line({ class: "conflict", attributes: { title: own.join("\n") } }).range(this.line(number).from),
    );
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
