// Documents in the browser's storage. `docs/playground.md` has the formats.

import { asDraft, contentOf, type Doc, newId, stemOf } from "./content";
import type { Draft } from "./protocol";

const VERSION = 2;
const PREFIX = "gsolve.document.";
const IN_THIS_TAB = "gsolve.open";
const FORMAT_1 = ["gsolve.draft", "gsolve.earlier"];

export interface Stored extends Doc {
  /** New with each write, so that a tab can tell when another has written. */
  revision: string;
  /** In milliseconds since 1970. */
  changed: number;
}

/** A browser may refuse storage altogether, or be out of room. */
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function parsed(text: string | null): Stored | undefined {
  const fields = Object(attempt(() => JSON.parse(text ?? ""))) as Record<string, unknown>;
  const { version, id, name, content, isPlaying, revision, changed } = fields;
  const draft = asDraft(content);
  if (version !== VERSION || typeof id !== "string" || typeof name !== "string" || !draft) return undefined;
  const { marks, walls } = content as Record<string, unknown>;
  return {
    id,
    name,
    content: { ...contentOf(draft), marks: Object(marks), walls: Array.isArray(walls) ? walls.map(String) : [] },
    isPlaying: isPlaying === true,
    revision: String(revision),
    changed: Number(changed),
  };
}

const written = (doc: Stored) => JSON.stringify({ version: VERSION, ...doc });

export function read(id: string): Stored | undefined {
  return attempt(() => parsed(localStorage.getItem(PREFIX + id)));
}

/** Returns what is now stored, unless the browser refuses. */
export function write(doc: Doc, changed = Date.now()): Stored | undefined {
  const stored = { ...doc, revision: newId(), changed };
  return attempt(() => (localStorage.setItem(PREFIX + doc.id, written(stored)), stored));
}

export function isKeyOf(key: string | null, { id }: Doc): boolean {
  return key === null || key === PREFIX + id;
}

function draftsAt(key: string): Draft[] {
  const drafts = attempt(() => {
    const { version, drafts } = JSON.parse(localStorage.getItem(key) ?? "{}") as { version: number; drafts: unknown[] };
    return version === 1 ? drafts.flatMap((each) => asDraft(each) ?? []) : [];
  });
  return drafts ?? [];
}

function putDrafts(key: string, drafts: Draft[]): void {
  if (drafts.length === 0) localStorage.removeItem(key);
  else localStorage.setItem(key, JSON.stringify({ version: 1, drafts }));
}

function docOf(draft: Draft, id: string): Doc {
  return { id, name: stemOf(draft.modelName), content: contentOf(draft), isPlaying: false };
}

/** One at a time, so that a nearly full storage has room. Those that still do not fit stay. */
export function migrate(): void {
  let changed = Date.now();
  for (const key of FORMAT_1) {
    for (let [first, ...rest] = draftsAt(key); first; [first, ...rest] = rest) {
      const doc = docOf(first, newId());
      const move = () => write({ ...doc, name: freeName(doc.name) }, --changed);
      const isMoved = move() !== undefined;
      attempt(() => putDrafts(key, rest));
      if (isMoved || move()) continue;
      const left = [first, ...rest];
      attempt(() => putDrafts(key, left));
      break;
    }
  }
}

function moved(): Stored[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(PREFIX) ? (read(key.slice(PREFIX.length)) ?? []) : []));
}

/** The latest first. */
export function list(): Stored[] {
  const left = FORMAT_1.flatMap((key) =>
    draftsAt(key).map((draft, i) => ({ ...docOf(draft, `${key} ${i}`), revision: "", changed: 0 })),
  );
  return [...moved(), ...left].sort((a, b) => b.changed - a.changed);
}

export function remove(id: string): void {
  const [key = "", place] = id.split(" ");
  if (place === undefined) localStorage.removeItem(PREFIX + id);
  else putDrafts(key, draftsAt(key).filter((_, i) => i !== Number(place)));
}

/** With a number after it, if another document has that name. */
export function freeName(name: string): string {
  const taken = new Set(moved().map((doc) => doc.name));
  const stem = name.replace(/ \(\d+\)$/, "");
  let free = name;
  for (let number = 2; taken.has(free); ++number) free = `${stem} (${number})`;
  return free;
}

/** What this tab shows. It lasts through a reload, whatever other tabs do. */
export function readOpen(): Stored | undefined {
  return attempt(() => parsed(sessionStorage.getItem(IN_THIS_TAB)));
}

export function writeOpen(doc: Stored): void {
  attempt(() => {
    // An older one must not come back, if there is no room for this.
    sessionStorage.removeItem(IN_THIS_TAB);
    sessionStorage.setItem(IN_THIS_TAB, written(doc));
  });
}
