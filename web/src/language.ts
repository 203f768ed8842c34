// Highlighting for models and data.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, "comment"],
  [/^"(\\.|[^"\\])*"?/, "string"],
  [/^'[^']*'/, null],
  [/^(0x[\da-f]+|0o[0-7]+|\d+(\.\d+)?(e[+-]?\d+)?)/i, "number"],
  [/^(true|false)\b/, "number"],
  [/^(if|then|elseif|else|end|foreach|return|import|solve|show|output|draw(?=\s*=>))\b/, "keyword"],
  [/^(param|var|let|enum|pred|func|and|or|not|in|notin|div|mod|rem)\b/, "keyword"],
  [/^(int|bool|string|set\s+of)\b/, "typeName"],
  [/^[A-Za-z_]\w*(?=\()/, "macroName"],
  [/^[A-Za-z_]\w*/, null],
  [/^(#(<=>|=>|=<|<=|>=|!=|\\\/|\/\\|[=<>~^])|::)/, "operator"],
];

function token(stream: StringStream, state: { isInComment: boolean }): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  for (const [pattern, style] of TOKENS) {
    if (stream.match(pattern)) return style;
  }
  stream.next();
  return null;
}

export const language = [
  StreamLanguage.define({
    startState: () => ({ isInComment: false }),
    token,
    languageData: { commentTokens: { line: "%" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "#636c76", fontStyle: "italic" },
      { tag: tags.keyword, color: "#8a2be2" },
      { tag: tags.typeName, color: "#116329" },
      { tag: tags.string, color: "#116329" },
      { tag: tags.number, color: "#953800" },
      { tag: tags.macroName, color: "#0550ae" },
      { tag: tags.operator, color: "#b3261e", fontWeight: "bold" },
    ]),
  ),
];
