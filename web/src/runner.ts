import type { Engine } from "./engine";
import type { EngineEvent, Question, Request } from "./protocol";
import { BLANK, type Screen, stopped, withEvent } from "./screen";

const TICK_MS = 100;
const FRAME_MS = 30;

export interface Job {
  request: Request;
  /** What the status says meanwhile. With none, the job is not the user's, and shows no time. */
  title?: string;
  question?: Question;
  delayMs?: number;
  /** It takes the events in place of the screen. */
  onEvent?: (event: EngineEvent) => void;
  /** Unless another job or an edit has taken its place. `last` is the screen as the job left it. */
  onEnd?: (last: Screen, wasStopped: boolean) => void;
}

/** Holds the screen, and runs one job at a time on it. A job that is replaced can change nothing. */
export class Runner {
  screen = BLANK;
  private running?: { job: Job; start: number; timers: ReturnType<typeof setTimeout>[] };
  private shownAt = 0;

  constructor(
    private readonly engine: Engine,
    private readonly render: (screen: Screen) => void,
  ) {}

  get isSearching(): boolean {
    return this.running?.job.title !== undefined;
  }

  /** Ends any job, and returns the screen as that leaves it. */
  halt(): Screen {
    const wasSearching = this.isSearching;
    this.release();
    this.engine.stop();
    return (this.screen = wasSearching ? stopped(this.screen) : this.screen);
  }

  show(screen: Screen): void {
    this.screen = screen;
    this.shownAt = performance.now();
    const { running } = this;
    if (running?.job.title === undefined) return this.render(screen);
    const progress = [elapsedSince(running.start), screen.activity].filter(Boolean).join(", ");
    this.render({ ...screen, status: `${running.job.title}… ${progress}` });
  }

  start(job: Job, screen = this.halt()): void {
    this.halt();
    const run = () =>
      this.engine.run(job.request, {
        onEvent: (event) => this.take(job, event),
        onEnd: (wasStopped) => this.running?.job === job && this.end(job, wasStopped),
      });
    const timers = [setInterval(() => this.tick(), TICK_MS)];
    if (job.delayMs) timers.push(setTimeout(run, job.delayMs));
    this.running = { job, start: performance.now(), timers };
    this.show({ ...screen, isBusy: true, activity: "" });
    if (!job.delayMs) run();
  }

  stop(): void {
    if (this.isSearching) this.engine.stop();
  }

  private release(): void {
    this.running?.timers.forEach(clearTimeout);
    this.running = undefined;
  }

  private tick(): void {
    const isDrawn = this.screen.drawing !== "pending";
    if (this.isSearching) this.show({ ...this.screen, ghost: isDrawn ? null : this.screen.ghost });
  }

  private take(job: Job, event: EngineEvent): void {
    if (job.onEvent) return job.onEvent(event);
    this.screen = withEvent(this.screen, event, job.question);
    // Improvements may come faster than frames.
    if (this.isSearching && performance.now() - this.shownAt > FRAME_MS) this.show(this.screen);
  }

  private end(job: Job, wasStopped: boolean): void {
    const last = this.screen;
    const time = job.question && last.error === null ? ` (${elapsedSince(this.running?.start ?? 0)})` : "";
    this.release();
    const notes = last.notes.length > 0 && last.error === null && !job.onEvent ? "; see the note in the output" : "";
    this.screen = wasStopped ? stopped(last) : { ...last, isBusy: false, ghost: null, status: last.status + notes + time };
    job.onEnd?.(last, wasStopped);
    if (this.running === undefined) this.show(this.screen);
  }
}

function elapsedSince(start: number): string {
  const ms = performance.now() - start;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
