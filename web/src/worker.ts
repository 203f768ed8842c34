// Runs the engine, one request at a time.

import start, { type Exports } from "gsolve-engine";
import { breakdownText, OutOfMemory } from "./faults";
import { breakdown, type FromWorker, type Request, type ToWorker } from "./protocol";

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
  if (address === 0) throw new OutOfMemory();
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

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    engine ??= await load(data.code);
    serve(engine, data.request);
  } catch (fault) {
    post(breakdown(breakdownText(fault)));
  }
  post({ type: "done" });
};
