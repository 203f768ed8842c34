/** What Emscripten makes of `engine/exports.cpp`. */
declare module "gsolve-engine" {
  export interface Exports {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    _set_field(key: number, keySize: number, value: number, valueSize: number): void;
    _run_request(): void;
  }

  export default function start(options: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
    onEvent(address: number, size: number): void;
  }): Promise<Exports>;
}
