import { breakdown, type EngineEvent, type FromWorker, type Request, type ToWorker } from "./protocol";

export interface Listener {
  onEvent(event: EngineEvent): void;
  /** Called once, also if the run is stopped or gives way to another. */
  onEnd(wasStopped: boolean): void;
}

/** A new worker starts cold, so a run that is about to end is worth waiting for. */
const GRACE_MS = 80;

/**
 * The page's side of the worker. A plain file server gives no shared memory through which to
 * signal a busy worker, so a run is stopped by ending its worker.
 */
export class Engine {
  private worker?: Worker;
  private listener?: Listener;
  /** Set while the worker is busy with a run that nobody listens to. */
  private grace?: ReturnType<typeof setTimeout>;
  private queued?: Request;

  private constructor(private readonly code: WebAssembly.Module) {}

  static async load(): Promise<Engine> {
    const response = await fetch("engine.wasm");
    if (!response.ok) throw new Error(`engine.wasm: ${response.status} ${response.statusText}`);
    // Only the streaming call is cached by the browser, and it needs the server to know the type.
    const isTyped = response.headers.get("Content-Type") === "application/wasm";
    return new Engine(
      await (isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer())),
    );
  }

  /** Stops whatever is running. */
  run(request: Request, listener: Listener): void {
    this.stop();
    this.listener = listener;
    this.queued = request;
    if (this.grace === undefined) this.proceed();
  }

  stop(): void {
    if (this.listener === undefined) return;
    this.queued = undefined;
    this.grace ??= setTimeout(() => {
      this.dismiss();
      this.proceed();
    }, GRACE_MS);
    this.end(true);
  }

  /** The worker is idle, or gone. */
  private proceed(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
    if (this.queued === undefined) return;
    this.worker ??= this.spawn();
    this.worker.postMessage({ code: this.code, request: this.queued } satisfies ToWorker);
    this.queued = undefined;
  }

  private spawn(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    const receive = (message: FromWorker) => {
      if (worker === this.worker) this.receive(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
    worker.onerror = () => receive(breakdown("the engine could not be started"));
    return worker;
  }

  private receive(message: FromWorker): void {
    // After such a fault its memory stays large, and its state is not to be trusted.
    const isFatal = message.type === "error" && message.isResource;
    const isWanted = this.grace === undefined;
    if (isFatal) this.dismiss();
    if (isWanted && message.type !== "done") this.listener?.onEvent(message);
    if (!isFatal && message.type !== "done") return;
    if (isWanted) this.end(false);
    else this.proceed();
  }

  private dismiss(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private end(wasStopped: boolean): void {
    const listener = this.listener;
    this.listener = undefined;
    listener?.onEnd(wasStopped);
  }
}
