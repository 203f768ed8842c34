import { contentOf, newId, stemOf } from "./content";
import { askAboutFile } from "./dialogs";
import { asksForOption, errorText, forThePage } from "./faults";
import { isModel, isSpreadsheet, startsWithNumbers } from "./files";
import type { Playground } from "./playground";
import type { Converted, Diagnostic, EngineEvent, Fits, Request } from "./protocol";
import { BLANK } from "./screen";

export interface TextFile {
  name: string;
  text: string;
}

/** These characters would be read as the start of an option. */
const plainName = ({ name }: TextFile) => name.replace(/[=,]/g, "_");

/** Turns links and files into new documents. What cannot be read changes nothing. */
export class Opener {
  constructor(private readonly playground: Playground) {}

  openLink(link: string): void {
    this.consult<Converted>({ action: "link", link: link.trim() }, "data", ({ bundled, dzn }) => {
      const size = /\/(\d+)\/(\d+)(\/|$)/.exec(link.trim());
      this.playground.openExample(bundled, { data: dzn }, size ? `${bundled} ${size[2]}×${size[1]}` : bundled);
    });
  }

  /** Opens one model, one file of data, or one of each. */
  openFiles(files: TextFile[]): void {
    const { playground } = this;
    const [model, ...models] = files.filter(({ name }) => isModel(name));
    const [data, ...more] = files.filter(({ name }) => !isModel(name));
    if (models.length + more.length > 0) return playground.complain("Open one model and one file of data at a time");
    const openData = () => data && this.openData(data, model !== undefined);
    if (model === undefined) return playground.runner.halt().isBusy ? playground.read(playground.runner.screen, { onEnd: openData }) : openData();
    // The data of a bundled model would only be in the way.
    const kept = data || this.isBundled() ? { dataName: "data.dzn", data: "" } : {};
    const content = contentOf({ ...playground.draft, ...kept, modelName: model.name, model: model.text });
    playground.open({ id: newId(), name: stemOf(model.name), content, isPlaying: false }, () => playground.read(BLANK, { onEnd: openData }));
  }

  /** For records that are in the editor. Their options are part of their name. */
  askForOptions(): void {
    const { draft, runner } = this.playground;
    const [name = "", ...options] = draft.dataName.split(",");
    askAboutFile({ reason: runner.screen.error?.text ?? "", arrays: [], array: "", options: options.join(",") }, (answer) =>
      this.openData({ name, text: draft.data }, true, answer.options),
    );
  }

  private isBundled(): boolean {
    return this.playground.examples.some(({ model }) => model === this.playground.draft.model);
  }

  private consult<Wanted extends EngineEvent>(
    request: Request,
    type: Wanted["type"],
    then: (event: Wanted) => void,
    onError = (error: Diagnostic) => this.playground.complain(errorText(error), error.text),
  ): void {
    const events: EngineEvent[] = [];
    const onEnd = (_: unknown, wasStopped: boolean) => {
      for (const event of wasStopped ? [] : events) {
        // By then the runner has shown its screen, which a complaint is laid over.
        if (event.type === "error") queueMicrotask(() => onError(forThePage(event.diagnostic)));
        if (event.type === type) then(event as Wanted);
      }
    };
    this.playground.runner.start({ request, title: "Reading", onEvent: (event) => events.push(event), onEnd });
  }

  private openData(file: TextFile, isWithModel: boolean, options = ""): void {
    const { playground } = this;
    const data = { dataName: [plainName(file), options].filter(Boolean).join(","), data: file.text };
    const name = stemOf(file.name);
    this.consult<Fits>({ ...playground.draft, ...data, action: "fit" }, "fits", ({ isForOwn, others, isForFirst }) => {
      const [first = "", ...rest] = others;
      const hasArrays = playground.runner.screen.parameters.some(({ rank }) => rank > 0);
      const isTable = isSpreadsheet(file.name) || (startsWithNumbers(file.text) && !/[=:]/.test(file.text));
      if (isForFirst && !isWithModel && this.isBundled()) return playground.openExample(first, data, name, rest);
      if (!isForOwn && others.length === 0 && isTable && hasArrays && options === "") return this.openTable(file);
      playground.openDraft(name, { ...playground.draft, ...data }, others);
    });
  }

  /** It fills the array that clicks change, or the only one that it could. Otherwise the user is asked. */
  private openTable(file: TextFile): void {
    const arrays = this.playground.runner.screen.parameters.filter(({ rank }) => rank > 0);
    const needed = arrays.filter(({ hasDefault }) => !hasDefault);
    const chosen = arrays.find(({ name, role, shape }) => name === this.playground.view.layer && (role !== "" || shape.length > 0));
    const target = chosen ?? [needed, arrays].find(({ length }) => length === 1)?.[0];
    const ask = (reason: string, array: string, options: string) =>
      askAboutFile({ reason, arrays: arrays.map(({ name }) => name), array, options }, (answer) =>
        answer.array === "" ? this.openData(file, true, answer.options) : read(answer.array, answer.options),
      );
    const read = (array: string, options: string) => {
      const argument = [`${array}=${plainName(file)}`, options].filter(Boolean).join(",");
      const open = ({ dzn, notes }: Converted) => {
        const comments = [`${file.name}, read as \`${array}\``, ...notes.filter(({ remarks }) => remarks.length > 0).map(({ message }) => message)];
        const data = comments.map((comment) => `% ${comment.replace(/\s+/g, " ")}\n`).join("") + dzn;
        this.playground.openDraft(stemOf(file.name), { ...this.playground.draft, dataName: "data.dzn", data });
      };
      // Data that is at fault would only hide the table's own faults.
      const rest = this.playground.runner.screen.error ? { data: "" } : {};
      this.consult({ ...this.playground.draft, ...rest, action: "table", table: file.text, argument }, "data", open, (error) => {
        this.playground.complain(errorText(error), error.text);
        if (asksForOption(error) || !startsWithNumbers(file.text)) ask(error.text, array, options);
      });
    };
    if (target) read(target.name, "");
    else queueMicrotask(() => ask(`Which array does ${file.name} fill?`, needed[0]?.name ?? "", ""));
  }
}
