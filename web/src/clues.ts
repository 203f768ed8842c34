// Arrays of clues: their blanks, their next values, and their place in `.dzn` text.

import type { ClueArray } from "./protocol";

/** A model does not say which value means no clue, so it is taken to be the commonest. */
export function likelyBlank({ values }: ClueArray): { blank: number; share: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [blank, count] = [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0]);
  return { blank, share: count / values.length };
}

/** As `--generate` takes them: `pearl=0,length=0`. */
export function guessBlanks(arrays: ClueArray[]): string {
  const leastShare = 0.3;
  return arrays
    .filter(({ allowed }) => allowed.length > 0)
    .flatMap((array) => {
      const { blank, share } = likelyBlank(array);
      return share >= leastShare ? [`${array.name}=${blank}`] : [];
    })
    .join(",");
}

export function parseBlanks(text: string): Map<string, number> {
  return new Map([...text.matchAll(/([^=,\s]+)\s*=\s*(-?\d+)/g)].map(([, name = "", blank]) => [name, Number(blank)]));
}

export function isAllowed({ allowed }: ClueArray, value: number): boolean {
  return Number.isSafeInteger(value) && (allowed.length === 0 || allowed.some(([lo, hi]) => lo <= value && value <= hi));
}

/** The next value up or down in the type, which wraps round. */
export function stepped(array: ClueArray, value: number, step: 1 | -1): number {
  if (isAllowed(array, value + step)) return value + step;
  const entries = step > 0 ? array.allowed.map(([lo]) => lo) : array.allowed.map(([, hi]) => hi).reverse();
  return entries.find((entry) => (entry - value) * step > 0) ?? entries[0] ?? value;
}

const TOKEN = /%.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'[^']*'|-?\w+|\S/g;
const ITEM = /^(-?\d+|true|false)$/;

/** The items of an assignment that is a plain literal, perhaps inside `array2d`. */
function itemsOf(text: string, name: string): RegExpExecArray[] | undefined {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !/^(%|\/\*)/.test(token));
  const start = tokens.findIndex(([token], i) => [name, `'${name}'`].includes(token) && tokens[i + 1]?.[0] === "=");
  if (start < 0) return undefined;
  const end = tokens.findIndex(([token], i) => i > start && token === ";");
  const value = tokens.slice(start + 2, end < 0 ? undefined : end);
  const isWrapped = value[0]?.[0] === "array2d";
  const literal = isWrapped ? value.slice(value.findIndex(([token]) => token === "["), -1) : value;
  if (literal[0]?.[0] !== "[" || literal.at(-1)?.[0] !== "]") return undefined;
  const items = literal.slice(1, -1).filter(([token]) => token !== "," && token !== "|");
  return items.every(([token]) => ITEM.test(token)) ? items : undefined;
}

/** The text with just that one item changed, unless the array is not written out in it. */
export function withClue(text: string, array: ClueArray, cell: number, value: number): string | undefined {
  const items = itemsOf(text, array.name);
  const item = items?.length === array.values.length ? items[cell] : undefined;
  if (item === undefined) return undefined;
  // The columns stay in line, as far as there are spaces to spare.
  let start = item.index;
  while (start > 1 && text[start - 1] === " " && text[start - 2] === " ") --start;
  const end = item.index + item[0].length;
  return text.slice(0, start) + String(value).padStart(end - start) + text.slice(end);
}
