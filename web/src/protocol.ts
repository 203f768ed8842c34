// What the page and the engine say to each other. `engine/events.cpp` writes the events.

export interface Draft {
  modelName: string;
  model: string;
  dataName: string;
  data: string;
}

export type Question = "solve" | "next" | "unique" | "forced" | "explain";

export interface Brief {
  blanks: string;
  symmetry: string;
  difficulty: string;
  afresh: boolean;
  seed: number;
}

export type Request =
  | { action: "catalogue" }
  | (Draft & { action: "preview" })
  /** `shown` counts the solutions that Next must pass over. */
  | (Draft & { action: Question; shown: number })
  | (Draft & Brief & { action: "generate" })
  /** The data is a table, or a link named `<link>`. `rest` is more data to go with a table. */
  | (Draft & { action: "convert"; rest: string });

export interface Remark {
  file: string;
  /** Both count from 1. The column and the length count code points. */
  line: number;
  column: number;
  length: number;
  text: string;
  isNote: boolean;
}

export interface Diagnostic {
  message: string;
  text: string;
  remarks: Remark[];
}

export interface ClueArray {
  name: string;
  /** Row by row. */
  values: number[];
  /** Ranges. None if the type has no bounds. */
  allowed: [number, number][];
}

export interface Grid {
  rows: number;
  columns: number;
  /** In the picture's units. */
  cell: number;
  margin: number;
  arrays: ClueArray[];
  /** The given data and those arrays, each as an assignment. */
  data: { name: string; dzn: string }[];
}

export interface Standing {
  objective: string | null;
  bound: string | null;
  gap: string | null;
}

export interface Culprit {
  file: string;
  line: number;
  bindings: string;
}

export interface Example {
  name: string;
  model: string;
  data: string;
}

export interface Outcome {
  type: "outcome";
  status: "SATISFIED" | "ALL_SOLUTIONS" | "OPTIMAL" | "UNSATISFIABLE" | "UNKNOWN";
  solutions: { svg: string | null; values: unknown }[];
  isUnique: boolean | null;
  standing: Standing;
  conflict: Culprit[];
  caveat: string | null;
  text: string;
}

export interface Puzzle {
  type: "puzzle";
  svg: string;
  dzn: string;
  comment: string;
  shortfalls: string[];
}

export type EngineEvent =
  | { type: "catalogue"; models: Example[] }
  | { type: "print" | "progress"; text: string }
  | { type: "error"; diagnostic: Diagnostic; isResource: boolean }
  | { type: "board"; svg: string | null; grid: Grid | null; link: string | null; notes: Diagnostic[] }
  | { type: "data"; bundled: string; dzn: string; notes: Diagnostic[] }
  | { type: "improvement"; svg: string | null; text: string; objective: string | null }
  | { type: "standing"; standing: Standing }
  | Outcome
  | Puzzle;

export interface ToWorker {
  code: WebAssembly.Module;
  request: Request;
}

export type FromWorker = EngineEvent | { type: "done" };

/** A fault that the engine itself could not report. */
export function breakdown(message: string): EngineEvent {
  return { type: "error", diagnostic: { message, text: `error: ${message}\n`, remarks: [] }, isResource: true };
}
