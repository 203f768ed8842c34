import { Cells } from "./cells";
import { withClue } from "./clues";
import { isSame, keepAsEarlier, keepCurrent, otherTabsDraft } from "./drafts";
import type { Engine, Listener } from "./engine";
import { isModel, isTable, modelFor } from "./files";
import { draftOf, Menu } from "./menu";
import { Picture } from "./picture";
import type { Brief, ClueArray, Draft, Example, Grid, Question, Request } from "./protocol";
import type { Report } from "./report";
import { Asking, checking, Converting, Generating, previewing, type View } from "./runs";
import { Texts } from "./texts";

const TYPING_PAUSE_MS = 400;

/** What each of the user's actions does. */
export class Playground {
  private readonly view: View;
  private readonly menu: Menu;
  /** Replaced when the texts change, so that a run on the old ones counts for nothing. */
  private count = { shown: 0 };
  /** Counts the user's actions, so that a run can tell when it has been overtaken. */
  private turn = 0;
  private previewTimer?: ReturnType<typeof setTimeout>;
  private isWaiting = false;
  /** Whether the texts have been typed in since the run began. */
  private isStale = false;

  constructor(
    private readonly engine: Engine,
    private readonly examples: Example[],
    report: Report,
  ) {
    this.view = {
      texts: new Texts((wasTyped) => wasTyped && this.typed()),
      picture: new Picture(),
      cells: new Cells((...edit) => this.setClue(...edit)),
      report,
    };
    this.menu = new Menu(examples, (draft, isExample) => this.open(draft, isExample));
  }

  get draft(): Draft {
    return this.view.texts.draft;
  }

  /** Puts the texts in the editors, and runs nothing. Returns false if the user would rather not. */
  show(draft: Draft): boolean {
    this.halt();
    this.view.cells.forget();
    return this.replace(draft);
  }

  open(draft: Draft, solves: boolean): void {
    if (this.show(draft) && solves) this.ask("solve");
    else this.preview(false);
  }

  openExample(name: string, changes: Partial<Draft> = {}): void {
    const example = this.examples.find((each) => each.name === name);
    if (example) this.open({ ...draftOf(example), ...changes }, true);
  }

  openLink(link: string): void {
    const request = { ...this.draft, action: "convert", dataName: "<link>", data: link.trim(), rest: "" } as const;
    this.start(request, () => new Converting(this.view, (read) => read && this.openExample(read.bundled, { data: read.dzn })));
  }

  /** Opens one model, one file of data, or one of each. */
  openFiles(files: { name: string; text: string }[]): void {
    const models = files.filter(({ name }) => isModel(name));
    const data = files.filter(({ name }) => !isModel(name));
    if (models.length > 1 || data.length > 1) {
      return this.view.report.say("Open one model and one file of data at a time", true);
    }
    for (const { name, text } of models) {
      this.open({ ...this.draft, modelName: name, model: text }, false);
    }
    for (const { name, text } of data) this.openData(name, text);
  }

  private openData(name: string, text: string): void {
    if (isTable(name, text)) return this.openTable(name, text);
    const meant = modelFor(name);
    const { draft } = this;
    const isBundled = this.examples.some(({ model }) => model === draft.model);
    if (meant && isBundled) this.openExample(meant, { dataName: name, data: text });
    else this.open({ ...draft, dataName: name, data: text }, true);
  }

  /** It fills the array that clicks would change, alone if it can, so that it may set the size. */
  private openTable(name: string, text: string, rest = ""): void {
    const { cells, report } = this.view;
    const { array, grid } = cells;
    const target = array?.name ?? /^\s*param\s+(\w+)\s*\[/m.exec(this.draft.model)?.[1];
    if (target === undefined) return report.say(`${name} is a table, and the model has no array to fill`, true);
    const dataName = `${target}=${name.replace(/[=,]/g, "_")}${array ? `,blank=${cells.blankOf(array)}` : ""}`;
    const others = grid?.data.flatMap((each) => (each.name === target ? [] : [each.dzn])).join("");
    this.start({ ...this.draft, action: "convert", dataName, data: text, rest }, () => {
      return new Converting(this.view, (read) => {
        if (read === undefined && others && !rest) this.openTable(name, text, others);
        if (read === undefined) return;
        const notes = read.notes.map(({ message }) => `% ${name}: ${message}\n`).join("");
        this.open({ ...this.draft, dataName: "data.dzn", data: notes + read.dzn }, true);
      });
    });
  }

  ask(question: Question): void {
    if (question !== "next") this.count.shown = 0;
    this.start({ ...this.draft, action: question, ...this.count }, () => new Asking(this.view, question, this.count));
  }

  generate(brief: Brief): void {
    this.start({ ...this.draft, ...brief, action: "generate" }, () => {
      const turn = this.turn;
      return new Generating(this.view, (data) => {
        if (turn !== this.turn) return;
        // What was typed meanwhile is kept among the earlier texts.
        this.replace({ ...this.draft, dataName: "data.dzn", data });
        this.preview(true);
      });
    });
  }

  stop(): void {
    if (this.isWaiting) this.engine.stop();
  }

  private halt(): void {
    ++this.turn;
    this.isStale = false;
    clearTimeout(this.previewTimer);
    this.engine.stop();
  }

  private start(request: Request, listen: () => Listener): void {
    this.halt();
    const listener = listen();
    this.isWaiting = this.view.report.isBusy = true;
    this.view.texts.markConflict([]);
    this.engine.run(request, {
      onEvent: (event) => {
        listener.onEvent(event);
        if (this.isStale) this.view.cells.cover(null);
      },
      onEnd: (wasStopped) => {
        this.isWaiting = false;
        listener.onEnd(wasStopped);
        if (this.isStale) this.previewTimer = setTimeout(() => this.check(), TYPING_PAUSE_MS);
      },
    });
  }

  private preview(isQuiet: boolean): void {
    this.engine.run({ ...this.draft, action: "preview" }, previewing(this.view, isQuiet));
  }

  /** Marks the faults in what was typed during a run, and leaves that run's answer in view. */
  private check(): void {
    this.engine.run({ ...this.draft, action: "preview" }, checking(this.view));
  }

  /** A search that is running goes on, and its answer stays. */
  private typed(): void {
    this.changed();
    this.view.cells.cover(null);
    this.view.texts.markConflict([]);
    this.isStale = this.isWaiting;
    if (this.isWaiting) return;
    this.halt();
    this.previewTimer = setTimeout(() => this.preview(false), TYPING_PAUSE_MS);
  }

  private changed(): void {
    this.count = { shown: 0 };
    const overwritten = otherTabsDraft();
    if (overwritten) this.setAside(overwritten, this.draft);
    this.menu.deselect();
    this.view.report.isUnsaved = !keepCurrent(this.draft);
  }

  /** Puts the user's work in the menu. Returns false if the browser has no room for it. */
  private setAside(old: Draft, next: Draft): boolean {
    const isWork = old.model + old.data !== "" && ![next, ...this.examples.map(draftOf)].some((each) => isSame(each, old));
    if (!isWork) return true;
    const isKept = keepAsEarlier(old);
    this.menu.refill();
    return isKept;
  }

  private replace(draft: Draft): boolean {
    if (!this.setAside(this.draft, draft) && !confirm("The browser has no room to keep your text. Replace it anyway?")) {
      return false;
    }
    this.view.texts.draft = draft;
    this.changed();
    return true;
  }

  private setClue(grid: Grid, array: ClueArray, cell: number, value: number): void {
    const { draft } = this;
    const inPlace = withClue(draft.data, array, cell, value);
    const data = inPlace ?? withClue(grid.data.map(({ dzn }) => dzn).join(""), array, cell, value);
    if (data === undefined) return this.view.report.say(`${array.name} cannot be changed by clicking`, true);
    if (inPlace === undefined) {
      this.replace({ ...draft, dataName: "data.dzn", data });
    } else {
      this.view.texts.draft = { ...draft, data };
      this.changed();
    }
    this.ask("forced");
  }
}
