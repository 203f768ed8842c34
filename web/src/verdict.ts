// An answer, in a few words.

import type { Outcome, Question, Standing } from "./protocol";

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
  return length === 1 ? "No solution: the marked line cannot hold" : `No solution: ${length} constraints conflict`;
}

/** `shown` counts the solutions so far, with this one. */
export function verdict(question: Question, outcome: Outcome, shown: number): string {
  if (outcome.status === "UNSATISFIABLE") return conflictText(outcome);
  switch (question) {
    case "solve":
      return outcome.status === "OPTIMAL" ? `Optimal: ${outcome.standing.objective}` : "Solved";
    case "next":
      return outcome.solutions.length > 0 ? `Solution ${shown}` : `No more solutions: ${shown} in all`;
    case "unique":
      return outcome.isUnique ? "Unique" : "Not unique";
    case "forced":
      return forcedText(outcome.solutions[0]?.values);
    case "explain":
      return "Nothing to explain: there is a solution";
  }
}
