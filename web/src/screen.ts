// All that the page says about one content. An edit starts a new screen, so nothing can go stale.

import { hasRoles } from "./clues";
import { errorText, forThePage } from "./faults";
import type {
  Culprit, Diagnostic, EngineEvent, Grid, Improvement, Outcome, Parameter, Play, Puzzle, Question, Standing,
} from "./protocol";
import { playText, standingText, verdict } from "./verdict";

/** The picture of the data alone, and the parameters that it was drawn from. */
export interface Sheet {
  svg: string | null;
  grid: Grid | null;
  parameters: Parameter[];
}

export interface Screen {
  status: string;
  /** What a run that is going on has to add to its time. */
  activity: string;
  isBusy: boolean;
  error: Diagnostic | null;
  notes: Diagnostic[];
  printed: string;
  text: string;
  conflict: Culprit[];
  parameters: Parameter[];
  /** Until this content has a picture, that of an earlier one keeps the board in place. */
  sheet: Sheet | null;
  drawing: "pending" | "done" | "failed";
  /** What was on show before the edit. It is dimmed, and spares a quick answer the flicker. */
  ghost: string | null;
  answers: string[];
  link: string | null;
  best: Improvement | null;
  standing: Standing | null;
  /** The keys of the solutions that Next has to pass over. */
  seen: string[];
  play: Play | null;
  puzzle: Puzzle | null;
  /** Bundled models that may suit the data better. */
  offers: string[];
}

export const BLANK: Screen = {
  status: "Reading…", activity: "", isBusy: true, error: null, notes: [], printed: "", text: "", conflict: [],
  parameters: [], sheet: null, drawing: "pending", ghost: null, answers: [], link: null, best: null, standing: null,
  seen: [], play: null, puzzle: null, offers: [],
};

export function shownSvg(screen: Screen, showsAnswer: boolean): string | null {
  const answer = showsAnswer ? screen.answers[0] : undefined;
  return screen.puzzle?.svg ?? answer ?? screen.play?.svg ?? screen.ghost ?? screen.sheet?.svg ?? null;
}

/** Until this content has been read, those of the board that is on show. */
export function knownParameters({ parameters, sheet }: Screen): Parameter[] {
  return parameters.length > 0 ? parameters : (sheet?.parameters ?? []);
}

/** For the content that an edit has made of this one's. */
export function afterEdit(screen: Screen, showsAnswer: boolean): Screen {
  return { ...BLANK, sheet: screen.sheet, ghost: shownSvg({ ...screen, puzzle: null }, showsAnswer) };
}

export function stopped(screen: Screen): Screen {
  const words = screen.standing ? standingText(screen.standing) : "";
  return { ...screen, isBusy: false, ghost: null, puzzle: null, status: words ? `Stopped: ${words}` : "Stopped" };
}

export function outputOf({ notes, printed, text, error }: Screen): string {
  return notes.map((note) => note.text).join("") + printed + (error ? error.text : text);
}

function isSameGrid(a: Parameter[], b: Parameter[]): boolean {
  return b.every(({ name, shape }) => shape.length === 0 || a.some((own) => own.name === name && `${own.shape}` === `${shape}`));
}

/** The old board stays if it still has the data's shape, so that the clue at fault can be mended. */
function undrawn(screen: Screen): Screen {
  const { sheet, parameters } = screen;
  return { ...screen, drawing: "failed", ghost: null, sheet: sheet && isSameGrid(sheet.parameters, parameters) ? sheet : null };
}

function answered(screen: Screen, outcome: Outcome, question: Question): Screen {
  const keys = question === "forced" ? [] : outcome.solutions.map(({ key }) => key);
  const seen = question === "next" ? [...screen.seen, ...keys] : keys;
  const answers = outcome.solutions.flatMap(({ svg }) => svg ?? []);
  const isLast = question === "next" && outcome.status === "ALL_SOLUTIONS";
  return {
    ...screen,
    status: verdict(question, outcome, seen.length),
    seen,
    answers: isLast ? screen.answers : answers,
    text: outcome.text,
    conflict: outcome.conflict,
    standing: outcome.standing.objective === null ? screen.standing : outcome.standing,
  };
}

/** `question` is what was asked, if anything was. */
export function withEvent(screen: Screen, event: EngineEvent, question: Question = "solve"): Screen {
  switch (event.type) {
    case "print":
      return { ...screen, printed: screen.printed + event.text };
    case "progress":
      return { ...screen, activity: event.text };
    case "outline":
      return { ...screen, parameters: event.parameters };
    case "board": {
      const { svg, grid, link, isEmpty, notes } = event;
      const next = { ...screen, link, notes: notes.map(forThePage), status: isEmpty ? "The model declares nothing yet" : "Ready" };
      if (svg === null && screen.sheet?.grid && hasRoles(screen.parameters)) return undrawn(next);
      return { ...next, drawing: "done", sheet: { svg, grid, parameters: screen.parameters } };
    }
    case "slow":
      return { ...screen, sheet: null, ghost: null, status: "This model is too slow to read as you type. Solve reads it all." };
    case "error": {
      const error = forThePage(event.diagnostic);
      return { ...(screen.drawing === "pending" ? undrawn(screen) : screen), error, puzzle: null, status: errorText(error) };
    }
    case "improvement":
      return withEvent(
        { ...screen, best: event, text: event.text, answers: event.svg === null ? [] : [event.svg] },
        { type: "standing", standing: event.standing },
      );
    case "standing":
      return { ...screen, standing: event.standing, activity: standingText(event.standing) };
    case "outcome":
      return answered(screen, event, question);
    case "puzzle":
      return { ...screen, puzzle: event };
    case "play":
      return { ...screen, play: event, answers: [], text: event.sentence, status: playText(event) };
    default:
      return screen;
  }
}
