// A model and its data outside the page: in the browser's storage, and in a link.

import type { Draft } from "./protocol";

/** Of both forms. A later release must still open each earlier version. */
const VERSION = 1;
const CURRENT = "gsolve.draft";
const EARLIER = "gsolve.earlier";
const MOST_EARLIER = 10;
/** A short link can unpack to far more than a page can hold. */
const MOST_LINK_BYTES = 16 << 20;

function asDraft(value: unknown): Draft | undefined {
  const { modelName, model, dataName, data } = Object(value) as Record<string, unknown>;
  const isWhole =
    typeof modelName === "string" && typeof model === "string" && typeof dataName === "string" && typeof data === "string";
  return isWhole ? { modelName, model, dataName, data } : undefined;
}

export function isSame(a: Draft, b: Draft): boolean {
  return a.model === b.model && a.data === b.data;
}

function stored(key: string): Draft[] {
  try {
    const { version, drafts } = JSON.parse(localStorage.getItem(key) ?? "{}") as { version: number; drafts: unknown[] };
    return version === VERSION ? drafts.flatMap((each) => asDraft(each) ?? []) : [];
  } catch {
    return [];
  }
}

/** Returns false if the browser refuses, or is out of room. */
function store(key: string, drafts: Draft[]): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, drafts }));
    return true;
  } catch {
    return false;
  }
}

/** The current draft as this tab last saw it. Any other there is another tab's work. */
let seen: Draft | undefined;

export const currentDraft = (): Draft | undefined => (seen = stored(CURRENT)[0]);
export const earlierDrafts = (): Draft[] => stored(EARLIER);

export function otherTabsDraft(): Draft | undefined {
  const [found] = stored(CURRENT);
  return found && seen && isSame(found, seen) ? undefined : found;
}

export function keepCurrent(draft: Draft): boolean {
  const isKept = store(CURRENT, [draft]);
  seen = isKept ? draft : stored(CURRENT)[0];
  return isKept;
}

/** The oldest make room. Returns false, with all of them still there, if it cannot be kept. */
export function keepAsEarlier(draft: Draft): boolean {
  const drafts = [draft, ...earlierDrafts().filter((each) => !isSame(each, draft))].slice(0, MOST_EARLIER);
  while (drafts.length > 0 && !store(EARLIER, drafts)) drafts.pop();
  return drafts.length > 0;
}

/** `#v=1&z=...`, where `z` is the draft as JSON, deflated, in base64url. */
export async function toFragment(draft: Draft): Promise<string> {
  const packed = new Blob([JSON.stringify(draft)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v=${VERSION}&z=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpacked(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > MOST_LINK_BYTES) throw new RangeError(`This link holds over ${MOST_LINK_BYTES >> 20} MB of text`);
  }
  return new Blob(parts).text();
}

/** Throws an error that says what is wrong with the link. */
export async function fromFragment(fragment: string): Promise<Draft> {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v");
  if (version !== null && version !== String(VERSION)) {
    throw new Error(`This link has format ${version.slice(0, 20)}, and this page reads format ${VERSION}`);
  }
  try {
    const draft = asDraft(JSON.parse(await unpacked(fields.get("z") ?? "")));
    if (draft && version !== null) return draft;
  } catch (fault) {
    if (fault instanceof RangeError) throw fault;
  }
  throw new Error("This link is damaged or cut off");
}
