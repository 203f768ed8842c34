// A document in a link: `#v=1&z=...`, where `z` is JSON, deflated, in base64url.

import { asDraft, contentOf, type Doc, draftOf, newId, stemOf } from "./content";

/** A later release must still open each earlier version. */
const VERSION = 1;
/** A short link can unpack to far more than a page can hold. */
const MOST_LINK_BYTES = 16 << 20;

export async function toFragment({ name, content, isPlaying }: Doc): Promise<string> {
  const json = JSON.stringify({ ...draftOf(content), name, isPlaying });
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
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
export async function fromFragment(fragment: string): Promise<Doc> {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v");
  if (version !== null && version !== String(VERSION)) {
    throw new Error(`This link has format ${version.slice(0, 20)}, and this page reads format ${VERSION}`);
  }
  try {
    const json = JSON.parse(await unpacked(fields.get("z") ?? "")) as Record<string, unknown>;
    const draft = asDraft(json);
    if (draft && version !== null) {
      const name = typeof json.name === "string" ? json.name : stemOf(draft.modelName);
      return { id: newId(), name, content: contentOf(draft), isPlaying: json.isPlaying === true };
    }
  } catch (fault) {
    if (fault instanceof RangeError) throw fault;
  }
  throw new Error("This link is damaged or cut off");
}
