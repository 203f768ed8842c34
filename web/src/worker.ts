// Runs the engine, one request at a time.

import start, { type Exports } from "gsolve-engine";
import { messageOf } from "./dom";
import { breakdown, type FromWorker, type Request, type ToWorker } from "./protocol";

const OUT_OF_MEMORY = "out of memory: the model is too large for a browser";

let engine: Exports | undefined;

function post(message: FromWorker): void {
  postMessage(message);
}

function load(code: WebAssembly.Module): Promise<Exports> {
  return new Promise((resolve, reject) => {
    start({
      instantiateWasm: (imports, receive) => void WebAssembly.instantiate(code, imports).then(receive, reject),
      onEvent: (address, size) =>
        post(JSON.parse(new TextDecoder().decode(engine?.HEAPU8.subarray(address, address + size)))),
    }).then(resolve, reject);
  });
}

function copyIn(exports: Exports, text: string): [number, number] {
  const bytes = new TextEncoder().encode(text);
  const address = exports._malloc(bytes.length + 1);
  if (address === 0) throw new Error(OUT_OF_MEMORY);
  exports.HEAPU8.set(bytes, address);
  return [address, bytes.length];
}

function serve(exports: Exports, request: Request): void {
  for (const [name, field] of Object.entries(request)) {
    const [key, value] = [copyIn(exports, name), copyIn(exports, String(field))];
    exports._set_field(...key, ...value);
    exports._free(key[0]);
    exports._free(value[0]);
  }
  exports._run_request();
}

/** The browser's own stack is small, and only the browser knows when that is full. */
function describe(fault: unknown): string {
  const text = messageOf(fault);
  if (/call stack|recursion/i.test(text)) return "the nesting or recursion is too deep for a browser's stack";
  return /memory|alloc/i.test(text) ? OUT_OF_MEMORY : `the engine broke down: ${text}`;
}

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    engine ??= await load(data.code);
    serve(engine, data.request);
  } catch (fault) {
    post(breakdown(describe(fault)));
  }
  post({ type: "done" });
};
