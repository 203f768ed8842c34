import { type Content, contentOf, type Doc, EMPTY, exampleDraft, hasSameTexts, newId } from "./content";
import { History } from "./history";
import type { Example } from "./protocol";
import * as storage from "./storage";

/** The open document, with its history. Each change is stored at once, and overwrites no other tab's. */
export class Workspace {
  /** The browser has refused the latest change. */
  isUnsaved = false;
  private heading = { id: newId(), name: "", isPlaying: false };
  private history = new History(contentOf(EMPTY));
  /** That of the stored document which this one continues, or "" if there is none. */
  private revision = "";
  private isWrittenHere = false;

  constructor(
    private readonly examples: Example[],
    onRenamed: () => void,
  ) {
    storage.migrate();
    addEventListener("storage", ({ key }) => {
      if (!storage.isKeyOf(key, this.doc) || !this.isOvertaken()) return;
      // One that was deleted stays so, until it is changed again.
      if (this.isWrittenHere && storage.read(this.heading.id)) this.save();
      onRenamed();
    });
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
  }

  get doc(): Doc {
    return { ...this.heading, content: this.content };
  }

  get content(): Content {
    return this.history.present;
  }

  get steps(): { canUndo: boolean; canRedo: boolean } {
    return this.history;
  }

  /** This tab's own, or else the latest. Returns false on a first visit. */
  resume(): boolean {
    const doc = storage.readOpen() ?? storage.list()[0];
    return doc !== undefined && this.open(doc);
  }

  /** Returns false if the user would rather keep what the browser cannot store. */
  open(doc: Doc | storage.Stored): boolean {
    if (this.isUnsaved && !confirm("The browser has no room to keep this document. Leave it anyway?")) return false;
    const { id, name, isPlaying, content } = doc;
    this.heading = { id, name, isPlaying };
    this.history = new History(content);
    this.revision = "revision" in doc ? doc.revision : "";
    this.isWrittenHere = this.isUnsaved = false;
    if ("revision" in doc) storage.writeOpen(doc);
    else this.save();
    return true;
  }

  /** Goes on in a new document, and leaves this one as it is. An undo still leads back to its text. */
  branch(name: string, content: Content): boolean {
    const { history } = this;
    const isKept = this.open({ id: newId(), name, content, isPlaying: this.heading.isPlaying });
    if (isKept) (this.history = history).push(content);
    return isKept;
  }

  edit(changes: Partial<Content>, gesture?: unknown): void {
    this.history.push({ ...this.content, ...changes }, gesture);
    this.save();
  }

  travel(way: "undo" | "redo"): boolean {
    if (!this.history.travel(way)) return false;
    this.save();
    return true;
  }

  retitle(changes: { name: string } | { isPlaying: boolean }): void {
    this.heading = { ...this.heading, ...changes };
    this.save("name" in changes);
  }

  private isOvertaken(): boolean {
    return (storage.read(this.heading.id)?.revision ?? "") !== this.revision;
  }

  private isWork(): boolean {
    const { content } = this;
    const isMarked = Object.keys(content.marks).length + content.walls.length > 0;
    return isMarked || ![EMPTY, ...this.examples.map(exampleDraft)].some((each) => hasSameTexts(each, content));
  }

  private save(isWanted = false): void {
    if (this.isOvertaken()) this.revision = "";
    if (this.revision !== "" || isWanted || this.isWork()) {
      if (this.revision === "") this.heading = { ...this.heading, id: newId(), name: storage.freeName(this.heading.name) };
      const stored = storage.write(this.doc);
      this.isUnsaved = stored === undefined;
      this.isWrittenHere = true;
      this.revision = stored?.revision ?? this.revision;
    } else {
      this.isUnsaved = false;
    }
    storage.writeOpen({ ...this.doc, revision: this.revision, changed: Date.now() });
  }
}
