// Arrays of clues: their next values, and their place in `.dzn` text.

import type { Parameter, Ranges } from "./protocol";

/** Whether the model says which of its arrays are clues, rooms or a pattern. */
export function hasRoles(parameters: Parameter[]): boolean {
  return parameters.some(({ role }) => role !== "");
}

export function parseBlanks(text: string): Map<string, number> {
  return new Map([...text.matchAll(/([^=,\s]+)\s*=\s*(-?\d+)/g)].map(([, name = "", blank]) => [name, Number(blank)]));
}

export function isAllowed(allowed: Ranges, value: number): boolean {
  return Number.isSafeInteger(value) && (allowed.length === 0 || allowed.some(([lo, hi]) => lo <= value && value <= hi));
}

/** The next value up or down, which wraps round. */
export function stepped(allowed: Ranges, value: number, step: 1 | -1): number {
  if (isAllowed(allowed, value + step)) return value + step;
  const entries = step > 0 ? allowed.map(([lo]) => lo) : allowed.map(([, hi]) => hi).reverse();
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

/** The text with just the changed items rewritten, unless the array is not written out in it. */
export function withValues(text: string, array: Parameter, values: number[]): string | undefined {
  const items = itemsOf(text, array.name);
  if (items?.length !== values.length) return undefined;
  return items.reduceRight((edited, item, i) => {
    if (values[i] === array.values[i]) return edited;
    // The columns stay in line, as far as there are spaces to spare.
    let start = item.index;
    while (start > 1 && text[start - 1] === " " && text[start - 2] === " ") --start;
    const end = item.index + item[0].length;
    return edited.slice(0, start) + String(values[i]).padStart(end - start) + edited.slice(end);
  }, text);
}

export function dznOf(parameters: Parameter[]): string {
  return parameters.map(({ dzn }) => dzn ?? "").join("");
}
