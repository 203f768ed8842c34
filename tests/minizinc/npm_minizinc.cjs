// Runs the MiniZinc of npm's `minizinc` package, which is built for a browser's worker.
// Usage: node npm_minizinc.cjs PACKAGE FILE
// FILE holds {"files", "args", "outputFiles"}, and gets {"code", "messages", "outputFiles"}.
"use strict";
const fs = require("fs");
const path = require("path");
const vm = require("vm");

const built = (name) => path.resolve(process.argv[2], "dist", name);
const request = JSON.parse(fs.readFileSync(process.argv[3], "utf8"));
const messages = [];
let send;

globalThis.addEventListener = (_, listener) => {
  send = (data) => listener({ data });
};
globalThis.postMessage = (message) => {
  if (message.type === "ready") return send({ jsonStream: true, ...request });
  if (message.type !== "exit") return messages.push(message);
  fs.writeFileSync(process.argv[3], JSON.stringify({ ...message, messages }));
  // The worker would say that it is ready again.
  return process.exit(0);
};
// Older releases would fetch their own files by URL.
delete globalThis.fetch;

const worker = fs.readFileSync(built("minizinc-worker.js"), "utf8");
vm.compileFunction(worker, ["require", "__dirname", "__filename"])(require, built(""), "");
send({ wasmURL: built("minizinc.wasm"), dataURL: built("minizinc.data") });
