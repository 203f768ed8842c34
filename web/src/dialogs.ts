// The small dialogs. Each is a form that closes it.

import { hasRoles } from "./clues";
import { element, input, made, select } from "./dom";
import type { Parameter } from "./protocol";

/** `then` gets the value of the button that was pressed, unless that was Cancel. */
function ask(id: string, then: (choice: string) => void): void {
  const dialog = element(id, HTMLDialogElement);
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue !== "" && then(dialog.returnValue);
  dialog.showModal();
}

interface FileChoice {
  /** Empty for records. */
  array: string;
  options: string;
}

export function askAboutFile(question: FileChoice & { reason: string; arrays: string[] }, then: (answer: FileChoice) => void): void {
  const options = question.options.split(",");
  element("file-reason", HTMLElement).textContent = question.reason;
  select("file-array").replaceChildren(...question.arrays.map((name) => new Option(name, name)), new Option("one for each column", ""));
  select("file-array").value = question.array;
  input("file-blank").value = options.find((option) => option.startsWith("blank="))?.slice("blank=".length) ?? "";
  input("file-options").value = options.filter((option) => !option.startsWith("blank=")).join(",");
  ask("file-dialog", () => {
    const blank = input("file-blank").value;
    const all = [blank && `blank=${blank}`, ...input("file-options").value.split(",").map((option) => option.trim())];
    then({ array: select("file-array").value, options: all.filter(Boolean).join(",") });
  });
}

/** A board's sizes are the integers that the model needs, or that the data gives. */
export function askForNew(parameters: Parameter[], onModel: () => void, onBoard: (sizes: string, label: string) => void): void {
  const hasBoard = hasRoles(parameters);
  const sizes = hasBoard ? parameters.filter((own) => own.rank === 0 && own.isInteger && (own.isGiven || !own.hasDefault)) : [];
  const fields = sizes.map(({ name, values: [value = 8] }) =>
    made("input", { type: "number", name, min: "0", max: "200", required: true, value: String(value) }),
  );
  element("sizes", HTMLElement).replaceChildren(...fields.map((field) => made("label", {}, `${field.name} `, field)));
  element("board-choice", HTMLElement).hidden = !hasBoard;
  ask("new-dialog", (choice) => {
    if (choice === "model") return onModel();
    onBoard(fields.map(({ name, valueAsNumber }) => `${name} = ${valueAsNumber};\n`).join(""), fields.map(({ value }) => value).join("×"));
  });
}

export async function showLink(link: string): Promise<void> {
  const note = element("shared-note", HTMLElement);
  input("shared").value = link;
  note.textContent = "Copy this link.";
  ask("share-dialog", () => {});
  input("shared").select();
  try {
    await navigator.clipboard.writeText(link);
    note.textContent = "The link is copied.";
  } catch {
    // The field is selected, for the user to copy.
  }
}
