import { element } from "./dom";
import { Editor } from "./editor";
import type { Culprit, Diagnostic, Draft } from "./protocol";

/** The model and the data, in their editors. */
export class Texts {
  private readonly model: Editor;
  private readonly data: Editor;
  private readonly modelName = element("model-name", HTMLElement);
  private readonly dataName = element("data-name", HTMLElement);

  constructor(onChange: (wasTyped: boolean) => void) {
    this.model = new Editor(element("model", HTMLElement), "Model", true, onChange);
    this.data = new Editor(element("data", HTMLElement), "Data", false, onChange);
  }

  get draft(): Draft {
    return {
      modelName: this.modelName.textContent || "model.mdl",
      model: this.model.text,
      dataName: this.dataName.textContent || "data.dzn",
      data: this.data.text,
    };
  }

  set draft(draft: Draft) {
    this.modelName.textContent = draft.modelName;
    // With `=` in its name, data would be read as a table.
    this.dataName.textContent = draft.dataName.replaceAll("=", "_");
    this.model.text = draft.model.replace(/\r\n?/g, "\n");
    this.data.text = draft.data.replace(/\r\n?/g, "\n");
  }

  mark(diagnostics: Diagnostic[], isError: boolean, reveals: boolean): void {
    for (const [name, editor] of this.editors()) {
      const remarks = diagnostics.flatMap((each) => each.remarks).filter(({ file }) => file === name);
      editor.markRemarks(remarks, isError);
      if (reveals && remarks[0]) editor.reveal(remarks[0].line);
    }
  }

  markConflict(conflict: Culprit[]): void {
    for (const [name, editor] of this.editors()) {
      const culprits = conflict.filter(({ file }) => file === name);
      editor.markConflict(culprits);
      if (culprits[0]) editor.reveal(culprits[0].line);
    }
  }

  private editors(): [string | null, Editor][] {
    return [
      [this.modelName.textContent, this.model],
      [this.dataName.textContent, this.data],
    ];
  }
}
