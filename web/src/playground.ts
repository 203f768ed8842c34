import { dznOf, hasRoles, withValues } from "./clues";
import { type Content, contentOf, type Doc, draftOf, exampleDraft, hasSameTexts, newId, stemOf } from "./content";
import type { Engine } from "./engine";
import type { Brief, Draft, Example, Parameter, Question } from "./protocol";
import { type Job, Runner } from "./runner";
import { afterEdit, BLANK, type Screen } from "./screen";
import { View } from "./view";
import { Workspace } from "./workspace";

const TYPING_PAUSE_MS = 400;
/** Typing that pauses for this long is another step to undo. */
const STEP_PAUSE_MS = 700;

/** What each of the user's actions does. Every change of content goes through `follow`. */
export class Playground {
  readonly workspace: Workspace;
  readonly runner: Runner;
  readonly view: View;
  /** An undo brings back the answer along with its text. */
  private readonly screens = new WeakMap<Content, Screen>();
  private typing = { part: "", time: 0 };
  /** Whether the latest action was typing, during which the editors must not scroll. */
  private isTyping = false;

  constructor(
    engine: Engine,
    readonly examples: Example[],
  ) {
    this.workspace = new Workspace(examples, () => this.refresh());
    this.runner = new Runner(engine, (screen) => this.view.show(screen, this.runner.isSearching, !this.isTyping));
    this.view = new View(this.workspace, {
      typed: (part, text) => this.typed(part, text),
      setValues: (...edit) => this.setValues(...edit),
      setMarks: (marks, gesture) => this.setMarks(marks, gesture),
      complain: (words) => this.complain(words),
      takeOffer: (model) => this.openExample(model, { dataName: this.draft.dataName, data: this.draft.data }, this.workspace.doc.name),
    });
  }

  get draft(): Draft {
    return draftOf(this.workspace.content);
  }

  refresh(): void {
    this.runner.show(this.runner.screen);
  }

  /** For a fault that is not the content's. It passes with the next change on the screen. */
  complain(message: string, text = ""): void {
    const screen = this.runner.isSearching ? this.runner.halt() : this.runner.screen;
    const error = { message, text, remarks: [] };
    const show = () => this.view.show({ ...this.runner.screen, isBusy: false, status: message, error }, false, false);
    // A reading that is under way would overwrite it.
    if (screen.isBusy) this.read(screen, { onEnd: () => queueMicrotask(show) });
    else show();
  }

  /** Returns false on a first visit. */
  resume(): boolean {
    return this.follow(() => this.workspace.resume(), () => this.read(BLANK));
  }

  /** `then` starts the first job, in place of a mere reading. */
  open(doc: Doc, then = () => this.read(BLANK)): void {
    this.follow(() => this.workspace.open(doc), then);
  }

  /** A new document, which is solved unless the user is playing. */
  openDraft(name: string, draft: Draft, offers: string[] = []): void {
    const isPlaying = this.workspace.doc.isPlaying && draft.model.includes("draw_grid");
    const screen = { ...BLANK, offers };
    this.open({ id: newId(), name, content: contentOf(draft), isPlaying }, () => (isPlaying ? this.read(screen) : this.ask("solve", screen)));
  }

  openExample(model: string, changes: Partial<Draft> = {}, name = model, offers: string[] = []): void {
    const example = this.examples.find((each) => each.name === model);
    if (example) this.openDraft(name, { ...exampleDraft(example), ...changes }, offers);
  }

  /** The same model on other data, as a new document. */
  branch(name: string, data: string, then: () => void): void {
    const content = contentOf({ ...this.draft, dataName: "data.dzn", data });
    this.follow(() => this.workspace.branch(name, content), then);
  }

  /** `sizes` are assignments. The engine fills in the blanks of what the model declares. */
  newBoard(sizes: string, label: string): void {
    const request = { ...this.draft, dataName: "data.dzn", data: sizes, action: "preview" } as const;
    let parameters: Parameter[] = [];
    this.runner.start({
      request,
      title: "Reading",
      onEvent: (event) => event.type === "outline" && (parameters = event.parameters),
      onEnd: (_, wasStopped) => {
        const data = dznOf(parameters.filter(({ isGiven, role }) => isGiven || role !== "")) || sizes;
        if (!wasStopped) this.branch(`${stemOf(request.modelName)} ${label}`, data, () => this.read(BLANK));
      },
    });
  }

  travel(way: "undo" | "redo"): void {
    this.follow(() => this.workspace.travel(way), (left) => {
      const known = this.screens.get(this.workspace.content);
      const isFitting = known && !known.isBusy && known.drawing !== "pending" && (known.play !== null) === this.workspace.doc.isPlaying;
      if (isFitting) this.runner.show(known);
      else this.read(afterEdit(left, this.view.showsAnswer));
    }, true);
  }

  setPlaying(isPlaying: boolean): void {
    this.follow(() => (this.workspace.retitle({ isPlaying }), true), ({ sheet }) => this.read({ ...BLANK, sheet }));
  }

  ask(question: Question, from = this.runner.halt()): void {
    this.isTyping = false;
    const { best, seen } = from;
    const request = { ...this.draft, action: question, seen: seen.join(" "), start: best?.start ?? "", best: best?.units ?? "" };
    this.runner.start({ request, question, title: "Searching" }, { ...from, error: null, conflict: [], printed: "" });
  }

  help(help: "check" | "hint"): void {
    const { content } = this.workspace;
    this.play(help, this.runner.halt(), {
      title: "Thinking",
      onEnd: ({ play }, wasStopped) => {
        if (wasStopped || !play?.learned.length) return;
        this.workspace.edit({ marks: { ...content.marks, ...Object.fromEntries(play.learned) } });
      },
    });
  }

  setMarks(marks: Content["marks"], gesture?: unknown): void {
    this.follow(() => (this.workspace.edit({ marks }, gesture), true), (left) => {
      const play = left.play && { ...left.play, mistakes: [], learned: [] };
      this.play("", { ...left, play, answers: [], text: "", status: "Playing" });
    });
  }

  /** `keeps` is `nothing`, `rooms` or `all`. */
  generate(brief: Omit<Brief, "afresh">, keeps: string): void {
    const screen = this.runner.halt();
    if (screen.isBusy) return this.read(screen, { onEnd: () => this.generate(brief, keeps) });
    const { parameters } = screen;
    const isKept = (own: Parameter) =>
      own.isGiven && (own.rank === 0 || (own.role === "" ? keeps === "rooms" || own.rank === 1 || !own.hasDefault : own.role === "rooms" && keeps === "rooms"));
    const isFiltered = keeps !== "all" && hasRoles(parameters) && parameters.some(({ dzn }) => dzn !== null);
    const data = isFiltered ? { dataName: "data.dzn", data: dznOf(parameters.filter(isKept)) } : {};
    const blanks = hasRoles(parameters) ? "" : brief.blanks;
    const request = { ...this.draft, ...data, ...brief, blanks, afresh: keeps === "nothing", action: "generate" } as const;
    this.runner.start({ request, title: "Generating", onEnd: (last) => this.adopt(last) }, { ...screen, error: null });
  }

  private adopt({ puzzle }: Screen): void {
    if (puzzle === null) return;
    const status = [puzzle.comment.slice("% ".length).trim(), ...puzzle.shortfalls].join("; ");
    const name = `${stemOf(this.draft.modelName)}, seed ${/\d+$/.exec(puzzle.comment.trim())}`;
    this.branch(name, puzzle.dzn, () =>
      this.read({ ...BLANK, ghost: puzzle.svg }, { onEnd: () => (this.runner.screen = { ...this.runner.screen, status }) }),
    );
  }

  /** Flattens the content and draws its board, but solves nothing. */
  read(screen: Screen, job: Partial<Job> = {}): void {
    if (this.workspace.doc.isPlaying) this.play("", screen, job);
    else this.runner.start({ request: { ...this.draft, action: "preview" }, ...job }, screen);
  }

  private play(help: "" | "check" | "hint", screen: Screen, job: Partial<Job> = {}): void {
    const marks = Object.entries(this.workspace.content.marks).map(([key, value]) => `${key}=${value}\n`).join("");
    const hasBoard = screen.drawing === "done";
    // A model that is slow to flatten can be stopped.
    const title = hasBoard || job.delayMs ? undefined : "Reading";
    const request = { ...this.draft, action: "play", marks, help, hasBoard } as const;
    this.runner.start({ request, title, ...job }, { ...screen, error: null });
  }

  /**
   * Ends what is running, and keeps its screen with the content that it was about. If `change` then
   * succeeds, `then` gets that screen, and has to put a new one in its place.
   */
  private follow(change: () => boolean, then: (left: Screen) => void, movesCursor = false): boolean {
    const before = this.workspace.content;
    if (!change()) return false;
    this.isTyping = false;
    const left = this.runner.halt();
    this.screens.set(before, left);
    this.view.texts.show(this.draft, movesCursor);
    then(left);
    return true;
  }

  private typed(part: "model" | "data", text: string): void {
    const time = performance.now();
    if (this.typing.part !== part || time - this.typing.time > STEP_PAUSE_MS) this.typing = { part, time };
    this.typing.time = time;
    const wasSearching = this.runner.isSearching;
    const changes = part === "data" ? { data: text, walls: [] } : { model: text };
    this.follow(() => (this.workspace.edit(changes, this.typing), true), (left) => {
      this.isTyping = true;
      const status = wasSearching ? "The edit stopped the search. Undo brings back what it had found." : BLANK.status;
      this.read({ ...afterEdit(left, this.view.showsAnswer), status }, { delayMs: TYPING_PAUSE_MS });
    });
  }

  private setValues(array: Parameter, values: number[], gesture?: unknown, walls = this.workspace.content.walls): void {
    const { content, doc } = this.workspace;
    const { parameters } = this.runner.screen;
    const inPlace = withValues(content.data, array, values);
    const spelt = () => dznOf(parameters.filter(({ isGiven, role, name }) => isGiven || role !== "" || name === array.name));
    const data = inPlace ?? withValues(spelt(), array, values);
    if (data === undefined) return this.complain(`${array.name} cannot be changed by clicking`);
    // Data in another form has to be rewritten, so the original stays in its own document.
    const change = () =>
      inPlace === undefined
        ? this.workspace.branch(doc.name, { ...content, dataName: "data.dzn", data, walls })
        : (this.workspace.edit({ data, walls }, gesture), true);
    this.follow(change, (left) => {
      // The next click may come before the engine's answer.
      const edited = parameters.map((own) =>
        own.name === array.name ? { ...own, values, dzn: withValues(own.dzn ?? "", own, values) ?? null } : own,
      );
      const screen = { ...afterEdit(left, this.view.showsAnswer), parameters: edited };
      const isSame = hasSameTexts(content, this.draft) && left.drawing === "done" && !left.status.startsWith("Stopped");
      if (isSame) this.runner.show(left);
      else this.ask("forced", screen);
    });
  }
}
