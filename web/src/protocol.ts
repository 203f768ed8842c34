// What the page and the engine say to each other. `engine/` writes the events.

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
  | { action: "link"; link: string }
  | (Draft & { action: "preview" | "fit" })
  /** `seen` has the keys of the solutions that Next passes over. The others are of the best so far. */
  | (Draft & { action: Question; seen: string; start: string; best: string })
  | (Draft & Brief & { action: "generate" })
  /** The argument is `NAME=FILE,OPTIONS`. */
  | (Draft & { action: "table"; table: string; argument: string })
  | (Draft & { action: "play"; marks: string; help: "" | "check" | "hint"; hasBoard: boolean });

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

/** None if there are no bounds. */
export type Ranges = [number, number][];

/** A `param`. Its value is there only if the model may have a board, and got as far as this one. */
export interface Parameter {
  name: string;
  role: "" | "clue" | "kept" | "rooms" | "pattern";
  rank: number;
  isInteger: boolean;
  hasDefault: boolean;
  isGiven: boolean;
  /** Both are empty unless it is of plain integers. The values go row by row. */
  shape: number[];
  values: number[];
  allowed: Ranges;
  blank: number | null;
  /** As an assignment. */
  dzn: string | null;
}

export interface Grid {
  rows: number;
  columns: number;
}

/** Down and across from the grid's corner, in half cells: the first cell is at [1, 1]. */
export type Place = readonly [number, number];

export interface Spot {
  key: string;
  kind: "cell" | "line" | "wall";
  places: Place[];
  allowed: Ranges;
}

export interface Standing {
  objective: string | null;
  bound: string | null;
  gap: string | null;
}

export interface Lines {
  file: string;
  first: number;
  last: number;
}

export interface Culprit {
  statement: Lines;
  calls: Lines[];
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
  solutions: { svg: string | null; values: object; key: string }[];
  isUnique: boolean | null;
  standing: Standing;
  conflict: Culprit[];
  caveat: string | null;
  text: string;
}

export interface Improvement {
  type: "improvement";
  svg: string | null;
  text: string;
  standing: Standing;
  /** These go back to the engine, for a search that goes on from here. */
  start: string;
  units: string;
}

export interface Puzzle {
  type: "puzzle";
  svg: string;
  dzn: string;
  comment: string;
  shortfalls: string[];
}

export interface Play {
  type: "play";
  svg: string | null;
  spots: Spot[];
  verdict: "" | "solved" | "fine" | "mistakes" | "clash" | "unsolvable" | "hint" | "open";
  mistakes: string[];
  learned: [string, number][];
  sentence: string;
}

export interface Converted {
  type: "data";
  bundled: string;
  dzn: string;
  notes: Diagnostic[];
}

export interface Fits {
  type: "fits";
  isForOwn: boolean;
  /** Bundled models that could take the data, the likeliest first; and whether that one stands out. */
  others: string[];
  isForFirst: boolean;
}

export type EngineEvent =
  | { type: "catalogue"; models: Example[] }
  | { type: "print" | "progress" | "slow"; text: string }
  | { type: "error"; diagnostic: Diagnostic; isResource: boolean }
  | { type: "outline"; parameters: Parameter[] }
  | { type: "board"; svg: string | null; grid: Grid | null; link: string | null; isEmpty: boolean; notes: Diagnostic[] }
  | { type: "standing"; standing: Standing }
  | Improvement
  | Outcome
  | Puzzle
  | Play
  | Converted
  | Fits;

export interface ToWorker {
  code: WebAssembly.Module;
  request: Request;
}

export type FromWorker = EngineEvent | { type: "done" };

/** A fault that the engine itself could not report. */
export function breakdown(message: string): EngineEvent {
  return { type: "error", diagnostic: { message, text: `error: ${message}\n`, remarks: [] }, isResource: true };
}
