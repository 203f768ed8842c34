// Makes web pages of the docs. Usage: npm run manual

import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Marked } from "marked";

const [from = "", to = ""] = process.argv.slice(2);

const marked = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      const id = text.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    /** The one photograph is of the page itself. */
    image: ({ href }) => (href.endsWith(".svg") ? false : ""),
    /** The site has no other files of the project. */
    link({ href, tokens }) {
      const words = this.parser.parseInline(tokens);
      return href.startsWith("../") ? words : `<a href="${href.replace(/\.md\b/, ".html")}">${words}</a>`;
    },
  },
});

mkdirSync(to, { recursive: true });
cpSync(`${from}/images`, `${to}/images`, { recursive: true, filter: (path) => !path.endsWith(".png") });
for (const file of readdirSync(from).filter((name) => name.endsWith(".md"))) {
  const text = readFileSync(`${from}/${file}`, "utf8");
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(text)?.[1]} · gsolve</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="../style.css">
<body class="manual">
<nav><a href="..">Playground</a> <a href="tutorial.html">Tutorial</a> <a href="language.html">Language</a>
<a href="models.html">Models and pictures</a> <a href="playground.html">Using the page</a></nav>
${marked.parse(text, { async: false })}`;
  writeFileSync(`${to}/${file.replace(/md$/, "html")}`, page);
}
