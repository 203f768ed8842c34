// A file that the user has dropped or chosen.

const MOST_MEGABYTES = 32;

export function isModel(name: string): boolean {
  return /\.(mdl|fzn|fzn\.json)$/i.test(name);
}

export function isSpreadsheet(name: string): boolean {
  return /\.[ct]sv$/i.test(name);
}

/** Records start with a header. */
export function startsWithNumbers(text: string): boolean {
  return /^[-\d\s,;.|"]+?(\n|$)/.test(text.trimStart());
}

/** In whichever encoding a spreadsheet or an editor has saved it. */
export async function textOf(file: File): Promise<string> {
  if (file.size > MOST_MEGABYTES << 20) throw new Error(`${file.name} is over ${MOST_MEGABYTES} MB; use the program for it`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  const wide = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : undefined;
  let text;
  try {
    text = new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (text.includes("\0")) throw new Error(`${file.name} is not text in UTF-8, UTF-16 or Windows-1252`);
  return text;
}
