// Faults, in words that suit a page.

import { messageOf } from "./dom";
import type { Diagnostic } from "./protocol";

export class OutOfMemory extends Error {
  override message = "out of memory: the model is too large for a browser";
}

/** For what the browser throws. Only it knows when its own, small stack is full. */
export function breakdownText(fault: unknown): string {
  const text = messageOf(fault);
  if (/call stack|recursion/i.test(text)) return "the nesting or recursion is too deep for a browser's stack";
  // A trap may speak of memory too, as in "memory access out of bounds".
  const lacksMemory = !(fault instanceof WebAssembly.RuntimeError) && /memory|alloc/i.test(text);
  return lacksMemory ? new OutOfMemory().message : `the engine broke down, which is a fault in gsolve: ${text}`;
}

const ADVICE: [RegExp, string][] = [
  [/^note: (`--max|another `--|`--sat|a value goes after|give it as `).*\n?/gm, ""],
  [/; (`--max|the order is `gsolve).*/g, ""],
  [/`--explain`/g, "Explain"],
  [/, as in `\w+=-?\d+`; or declare it/g, " beside Generate; or declare it"],
  [/give `[^`,]*\.\w+(,\w+=[^`,]*)*,(\w+=[^`,]*)`/g, "give the option `$2`"],
];

/** The engine's notes are written for its command line. */
export function forThePage(diagnostic: Diagnostic): Diagnostic {
  // The other lines quote the user's text.
  const mend = (line: string) => ADVICE.reduce((text, [advice, words]) => text.replace(advice, words), line);
  const lines = diagnostic.text.split(/(?<=\n)/).map((line) => (/^\s*\d* \|/.test(line) ? line : mend(line)));
  const lacking = /^the data has no value for `(\w+)`/.exec(diagnostic.message)?.[1];
  const advice = lacking ? `note: give it in the data, or give it a default with \`= ...\` where the model declares it\n` : "";
  return { ...diagnostic, message: mend(diagnostic.message), text: lines.join("") + advice };
}

export function asksForOption({ text }: Diagnostic): boolean {
  return text.includes("give the option");
}

export function errorText({ message, remarks: [first] }: Diagnostic): string {
  return first ? `${first.file}, line ${first.line}: ${message}` : `Error: ${message}`;
}
