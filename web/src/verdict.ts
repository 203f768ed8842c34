// An answer, in a few words.

import type { Outcome, Play, Question, Standing } from "./protocol";

export function standingText({ objective, bound, gap }: Standing): string {
  return [objective && `best ${objective}`, bound && `bound ${bound}`, gap && `gap ${gap}%`].filter(Boolean).join(", ");
}

function leaves(value: unknown): unknown[] {
  return value !== null && typeof value === "object" ? Object.values(value).flatMap(leaves) : [value];
}

function forcedText(values: unknown): string {
  const all = leaves(values);
  const known = all.filter((value) => value !== null).length;
  return known === all.length ? "Unique: every value is forced" : `Not unique: ${known} of ${all.length} values are forced`;
}

function conflictText({ conflict: { length } }: Outcome): string {
  if (length === 0) return "No solution";
  return length === 1 ? "No solution: the marked constraint cannot hold" : `No solution: ${length} constraints conflict`;
}

function plainVerdict(question: Question, outcome: Outcome, shown: number): string {
  const [first] = outcome.solutions;
  if (outcome.status === "UNKNOWN") return "Undecided: the search ended with no answer";
  if (outcome.status === "UNSATISFIABLE") return conflictText(outcome);
  if (first && Object.keys(first.values).length === 0 && outcome.standing.objective === null) {
    return "Nothing to solve: the model shows no variable";
  }
  switch (question) {
    case "solve":
      return outcome.status === "OPTIMAL" ? `Optimal: ${outcome.standing.objective}` : "Solved";
    case "next":
      return first ? `Solution ${shown}` : `No more solutions: ${shown} in all`;
    case "unique":
      return outcome.isUnique === null ? "Undecided" : outcome.isUnique ? "Unique" : "Not unique";
    case "forced":
      return forcedText(first?.values);
    case "explain":
      return "Nothing to explain: there is a solution";
  }
}

/** `shown` counts the solutions so far, with this one. */
export function verdict(question: Question, outcome: Outcome, shown: number): string {
  return plainVerdict(question, outcome, shown) + (outcome.caveat === null ? "" : `, but ${outcome.caveat}`);
}

export function playText({ verdict, mistakes: { length }, sentence, spots }: Play): string {
  switch (verdict) {
    case "":
      return spots.length > 0 ? "Playing" : "This model's picture has nothing to fill in";
    case "solved":
      return "Solved: your marks are a whole answer";
    case "fine":
      return "No mistakes so far";
    case "mistakes":
      return length === 1 ? "The ringed mark is a mistake" : `The ${length} ringed marks are mistakes`;
    case "clash":
      return "No solution has all of the ringed marks";
    case "unsolvable":
      return "This puzzle has no solution";
    case "hint":
      return `Hint: ${sentence}`;
    case "open":
      return "Nothing more can be deduced: the puzzle has several solutions";
  }
}
