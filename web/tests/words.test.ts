// Wording that a browser cannot be brought to show at will.

import assert from "node:assert/strict";
import { test } from "node:test";
import { breakdownText, forThePage } from "../src/faults";
import type { Outcome } from "../src/protocol";
import { verdict } from "../src/verdict";

test("a trap is a breakdown, and no lack of memory", () => {
  assert.match(breakdownText(new WebAssembly.RuntimeError("memory access out of bounds")), /^the engine broke down/);
  assert.match(breakdownText(new RangeError("WebAssembly.Memory(): could not allocate memory")), /^out of memory/);
});

test("an unknown outcome is undecided, whatever was asked", () => {
  const standing = { objective: null, bound: null, gap: null };
  const outcome: Outcome = { type: "outcome", status: "UNKNOWN", solutions: [], isUnique: null, standing, conflict: [], caveat: null, text: "" };
  for (const question of ["solve", "next", "unique", "forced", "explain"] as const) assert.match(verdict(question, outcome, 0), /^Undecided/);
});

test("advice on flags goes, and the user's own line stays", () => {
  const own = "    3 | x; `--explain`\n";
  const text = `error: too many\n${own}note: use smaller data; \`--max-nodes\` raises the limit\nnote: \`--max-clauses\` raises the limit\n`;
  assert.equal(forThePage({ message: "too many", text, remarks: [] }).text, `error: too many\n${own}note: use smaller data\n`);
});
