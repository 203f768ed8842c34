import { element } from "./dom";
import { earlierDrafts } from "./drafts";
import type { Draft, Example } from "./protocol";

export function draftOf({ name, model, data }: Example): Draft {
  return { modelName: `${name}.mdl`, model, dataName: `${name}.dzn`, data };
}

/** The bundled models, and the texts that opening something else has replaced. */
export class Menu {
  private readonly select = element("menu", HTMLSelectElement);
  private drafts = new Map<string, Draft>();

  constructor(
    private readonly examples: Example[],
    onChoice: (draft: Draft, isExample: boolean) => void,
  ) {
    this.select.onchange = () => {
      const { value } = this.select;
      const draft = this.drafts.get(value);
      if (draft === undefined) return;
      const isExample = examples.some(({ name }) => name === value);
      onChoice(draft, isExample);
      // The arrow keys choose at once, and must be able to go on from here.
      this.select.value = isExample ? value : "";
    };
    this.refill();
  }

  /** The texts are no longer just what was chosen. */
  deselect(): void {
    this.select.value = "";
  }

  refill(): void {
    const groups = {
      "Your earlier texts": earlierDrafts().map((draft, i) => [`${i + 1}: ${draft.modelName.slice(0, 30)}`, draft] as const),
      "Bundled models": this.examples.map((example) => [example.name, draftOf(example)] as const),
    };
    this.drafts = new Map(Object.values(groups).flat());
    this.select.replaceChildren(new Option("Examples…", ""));
    for (const [label, entries] of Object.entries(groups)) {
      const group = Object.assign(document.createElement("optgroup"), { label });
      group.append(...entries.map(([name]) => new Option(name, name)));
      if (entries.length > 0) this.select.append(group);
    }
  }
}
