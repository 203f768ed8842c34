// What the page does with the events of each kind of run.

import type { Cells } from "./cells";
import type { Listener } from "./engine";
import type { Picture } from "./picture";
import type { Diagnostic, EngineEvent, Outcome, Puzzle, Question, Standing } from "./protocol";
import type { Report } from "./report";
import type { Texts } from "./texts";
import { standingText, verdict } from "./verdict";

export interface View {
  texts: Texts;
  picture: Picture;
  cells: Cells;
  report: Report;
}

const TICK_MS = 100;

function errorText({ message, remarks: [first] }: Diagnostic): string {
  return first ? `${first.file}, line ${first.line}: ${message}` : `Error: ${message}`;
}

/** A run that the user waits for. It shows its time, and any fault. */
abstract class Run implements Listener {
  protected activity = "";
  protected preamble = "";
  private readonly start = performance.now();
  private readonly ticker = setInterval(() => this.tick(), TICK_MS);

  constructor(
    protected readonly view: View,
    private readonly title: string,
  ) {}

  onEvent(event: EngineEvent): void {
    if (event.type === "print") this.view.report.write((this.preamble += event.text));
    if (event.type !== "error") return;
    this.view.texts.mark([event.diagnostic], true, true);
    this.conclude(errorText(event.diagnostic), event.diagnostic.text, true);
  }

  onEnd(wasStopped: boolean): void {
    clearInterval(this.ticker);
    this.view.report.isBusy = false;
    if (wasStopped) this.view.report.say(["Stopped", this.activity].filter(Boolean).join(": "));
  }

  protected get elapsed(): string {
    const ms = performance.now() - this.start;
    return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
  }

  protected conclude(words: string, text: string, isFault = false): void {
    clearInterval(this.ticker);
    this.view.report.say(words, isFault);
    this.view.report.write(this.preamble + text);
  }

  protected tick(): void {
    this.view.report.say(`${this.title}… ${[this.elapsed, this.activity].filter(Boolean).join(", ")}`);
  }
}

export class Asking extends Run {
  private standing: Standing = { objective: null, bound: null, gap: null };
  /** The clues alone. They show only if the answer is slow, so that a quick one does not flicker. */
  private unsolved: string | null | undefined;

  constructor(
    view: View,
    private readonly question: Question,
    private readonly count: { shown: number },
  ) {
    super(view, "Searching");
  }

  override onEvent(event: EngineEvent): void {
    const { texts, picture, cells, report } = this.view;
    super.onEvent(event);
    if (event.type === "error") picture.dim();
    if (event.type === "board") {
      this.preamble += event.notes.map(({ text }) => text).join("");
      report.write(this.preamble);
      texts.mark(event.notes, false, false);
      cells.cover(event.grid);
      picture.linkTo(event.link);
      this.unsolved = event.svg;
    }
    if (event.type === "improvement") {
      this.draw([event.svg]);
      report.write(this.preamble + event.text);
      this.stand({ ...this.standing, objective: event.objective, gap: null });
    }
    if (event.type === "standing") this.stand(event.standing);
    if (event.type === "outcome") this.answer(event);
  }

  protected override tick(): void {
    super.tick();
    if (this.unsolved !== undefined) this.draw([this.unsolved]);
  }

  private stand(standing: Standing): void {
    this.standing = standing;
    this.activity = standingText(standing);
  }

  private draw(svgs: (string | null)[]): void {
    this.unsolved = undefined;
    this.view.picture.showOneOf(svgs.filter((svg) => svg !== null));
  }

  private answer(outcome: Outcome): void {
    if (this.question !== "forced") this.count.shown += outcome.solutions.length;
    if (outcome.solutions.length > 0) this.draw(outcome.solutions.map(({ svg }) => svg));
    else if (this.unsolved !== undefined && outcome.status !== "ALL_SOLUTIONS") this.draw([this.unsolved]);
    this.view.picture.paint();
    this.view.texts.markConflict(outcome.conflict);
    const caveat = outcome.caveat === null ? "" : `, but ${outcome.caveat}`;
    this.conclude(`${verdict(this.question, outcome, this.count.shown)}${caveat} (${this.elapsed})`, outcome.text);
  }
}

export class Generating extends Run {
  private best?: Puzzle;

  /** `adopt` gets the data of the finished puzzle, or of the best one when the user stopped. */
  constructor(
    view: View,
    private readonly adopt: (dzn: string) => void,
  ) {
    super(view, "Generating");
  }

  override onEvent(event: EngineEvent): void {
    super.onEvent(event);
    if (event.type === "error") this.best = undefined;
    if (event.type === "progress") this.activity = event.text;
    if (event.type !== "puzzle") return;
    this.best = event;
    this.view.cells.cover(null);
    this.view.picture.show(event.svg);
  }

  override onEnd(wasStopped: boolean): void {
    this.activity = "no puzzle was unique yet";
    super.onEnd(wasStopped);
    if (this.best === undefined) return;
    const { comment, shortfalls, dzn } = this.best;
    const words = [comment.slice("% ".length).trim(), ...shortfalls].join("; ");
    this.conclude(`${words} (${this.elapsed})`, comment + dzn);
    this.adopt(dzn);
  }
}

export class Converting extends Run {
  private result?: Extract<EngineEvent, { type: "data" }>;

  constructor(
    view: View,
    private readonly then: (result?: { bundled: string; dzn: string; notes: Diagnostic[] }) => void,
  ) {
    super(view, "Reading");
  }

  override onEvent(event: EngineEvent): void {
    super.onEvent(event);
    if (event.type === "data") this.result = event;
  }

  override onEnd(wasStopped: boolean): void {
    super.onEnd(wasStopped);
    if (!wasStopped) this.then(this.result);
  }
}

/** Only marks faults, and readies the grid for clicks. */
export function checking({ texts, cells }: View): Listener {
  return {
    onEvent(event) {
      if (event.type === "error") texts.mark([event.diagnostic], true, false);
      if (event.type !== "board") return;
      texts.mark(event.notes, false, false);
      cells.cover(event.grid);
    },
    onEnd() {},
  };
}

/** Follows the typing: it also draws the clues and reports, and scrolls nothing. */
export function previewing(view: View, isQuiet: boolean): Listener {
  const { picture, report } = view;
  const marks = checking(view);
  return {
    onEvent(event) {
      marks.onEvent(event);
      if (event.type === "error") {
        report.say(errorText(event.diagnostic), true);
        report.write(event.diagnostic.text);
        picture.dim();
      }
      if (event.type !== "board") return;
      picture.show(event.svg);
      picture.paint();
      picture.linkTo(event.link);
      if (isQuiet) return;
      report.say("Ready");
      report.write(event.notes.map(({ text }) => text).join(""));
    },
    onEnd() {},
  };
}
