import type { Doc } from "./content";
import { element, input, made } from "./dom";
import type { Example } from "./protocol";
import * as storage from "./storage";

/** The comment that a model starts with. */
function summaryOf(model: string): string {
  return (/^(%.*\n)*/.exec(model)?.[0] ?? "").replace(/^%+ */gm, "").replaceAll("\n", " ").trim();
}

/** The user's documents and the bundled models. Moving through them opens nothing. */
export class Gallery {
  private readonly dialog = element("gallery", HTMLDialogElement);

  constructor(
    private readonly examples: Example[],
    private readonly onDocument: (doc: Doc) => void,
    private readonly onExample: (name: string) => void,
  ) {
    input("search").oninput = () => this.fill();
    this.dialog.onkeydown = (event) => this.move(event);
  }

  show(): void {
    input("search").value = "";
    this.fill();
    this.dialog.showModal();
  }

  private choosing(open: () => void): () => void {
    return () => {
      this.dialog.close();
      open();
    };
  }

  private fill(): void {
    const words = input("search").value.toLowerCase().split(/\s+/);
    const matches = (...texts: string[]) => words.every((word) => texts.join(" ").toLowerCase().includes(word));
    const docs = storage.list().filter(({ name, content }) => matches(name, content.modelName, summaryOf(content.model)));
    const examples = this.examples.filter(({ name, model }) => matches(name, summaryOf(model)));
    // Enter opens the first, which should be the one that was named.
    examples.sort((a, b) => Number(matches(b.name)) - Number(matches(a.name)));
    element("documents", HTMLElement).replaceChildren(...docs.map((doc) => this.row(doc)));
    element("examples", HTMLElement).replaceChildren(...examples.map((example) => this.card(example)));
    element("no-match", HTMLElement).hidden = docs.length + examples.length > 0;
  }

  private row(doc: storage.Stored): HTMLElement {
    const { name, content, changed, id } = doc;
    const start = summaryOf(content.model) || content.model.trim().replace(/\s+/g, " ");
    const detail = `${changed > 0 ? `${new Date(changed).toLocaleString()} · ` : ""}${start.slice(0, 200)}`;
    const remove = () => {
      if (!confirm(`Delete "${name}" for good?`)) return;
      storage.remove(id);
      this.fill();
      input("search").focus();
    };
    const opener = made("button", { className: "choice", onclick: this.choosing(() => this.onDocument(doc)) },
      made("b", {}, name), made("small", {}, detail));
    const remover = made("button", { className: "delete", onclick: remove }, "Delete");
    remover.setAttribute("aria-label", `Delete ${name}`);
    return made("li", {}, opener, remover);
  }

  private card({ name, model }: Example): HTMLElement {
    const picture = /^draw =>/m.test(model) ? [made("img", { loading: "lazy", alt: "", src: `manual/images/${name}.svg` })] : [];
    return made("li", {}, made("button", { className: "choice", value: name, onclick: this.choosing(() => this.onExample(name)) },
      ...picture, made("b", {}, name), made("small", {}, summaryOf(model))));
  }

  private move(event: KeyboardEvent): void {
    const stops = [input("search"), ...this.dialog.querySelectorAll<HTMLElement>(".choice")];
    const at = stops.indexOf(event.target as HTMLElement);
    const sideways = at > 0 ? { ArrowRight: 1, ArrowLeft: -1 } : {};
    const step = ({ ArrowDown: 1, ArrowUp: -1, ...sideways } as Record<string, number>)[event.key];
    if (step) stops[at + step]?.focus();
    else if (event.key === "Enter" && at === 0) stops[1]?.click();
    else return;
    event.preventDefault();
  }
}
