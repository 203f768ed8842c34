// Starts the engine, and connects the page's controls.

import { element, messageOf } from "./dom";
import { currentDraft, fromFragment, toFragment } from "./drafts";
import { Engine } from "./engine";
import { textOf } from "./files";
import { draftOf } from "./menu";
import { Playground } from "./playground";
import type { Example, Question } from "./protocol";
import { Report } from "./report";

const FIRST_EXAMPLE = "masyu";
const QUESTIONS: Question[] = ["solve", "next", "unique", "forced", "explain"];

const report = new Report();
const input = (id: string) => element(id, HTMLInputElement);
const button = (id: string) => element(id, HTMLButtonElement);

function complain(fault: unknown): void {
  report.say(messageOf(fault), true);
}

function examplesOf(engine: Engine): Promise<Example[]> {
  return new Promise((resolve, reject) => {
    let examples: Example[] = [];
    engine.run({ action: "catalogue" }, {
      onEvent(event) {
        if (event.type === "catalogue") examples = event.models;
        if (event.type === "error") reject(new Error(event.diagnostic.message));
      },
      onEnd: () => resolve(examples),
    });
  });
}

function connectQuestions(playground: Playground): void {
  for (const question of QUESTIONS) button(question).onclick = () => playground.ask(question);
  button("stop").onclick = () => playground.stop();
  document.onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === "Escape") playground.stop();
    if (key === "Enter" && (ctrlKey || metaKey)) playground.ask("solve");
  };
  element("generator", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    playground.generate({
      blanks: input("blanks").value,
      symmetry: element("symmetry", HTMLSelectElement).value,
      difficulty: element("difficulty", HTMLSelectElement).value,
      afresh: !input("keep").checked,
      seed: Math.floor(Math.random() * 1_000_000),
    });
  };
}

function connectSources(playground: Playground): void {
  element("link-form", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    playground.openLink(input("link").value);
  };
  input("link").oninput = (event) => {
    if (event instanceof InputEvent && event.inputType === "insertFromPaste") playground.openLink(input("link").value);
  };
  const open = async (files: File[]) => {
    playground.openFiles(await Promise.all(files.map(async (file) => ({ name: file.name, text: await textOf(file) }))));
  };
  button("open").onclick = () => input("file").click();
  input("file").onchange = () => {
    open([...(input("file").files ?? [])]).catch(complain);
    input("file").value = "";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]).catch(complain);
  };
}

async function share(playground: Playground): Promise<void> {
  const field = input("shared");
  field.value = new URL(await toFragment(playground.draft), location.href).href;
  field.hidden = false;
  field.select();
  field.onblur = () => (field.hidden = true);
  try {
    await navigator.clipboard.writeText(field.value);
    report.say("The link is copied");
  } catch {
    report.say("Copy the link from the top of the page");
  }
}

/** The link leaves the address bar, or a reload would undo what has been typed since. */
async function openShared(playground: Playground): Promise<void> {
  const fragment = location.hash;
  if (fragment === "") return;
  history.replaceState(null, "", location.pathname + location.search);
  playground.open(await fromFragment(fragment), false);
}

async function start(): Promise<void> {
  const engine = await Engine.load();
  const examples = await examplesOf(engine);
  const playground = new Playground(engine, examples, report);
  connectQuestions(playground);
  connectSources(playground);
  button("share").onclick = () => share(playground).catch(complain);
  onhashchange = () => openShared(playground).catch(complain);
  const kept = currentDraft();
  if (location.hash !== "") {
    const first = examples.find(({ name }) => name === FIRST_EXAMPLE);
    const fallback = kept ?? (first && draftOf(first));
    if (fallback) playground.show(fallback);
    await openShared(playground).catch(complain);
  } else if (kept) {
    playground.open(kept, false);
  } else {
    playground.openExample(FIRST_EXAMPLE);
  }
}

start().catch((fault: unknown) => complain(`The playground could not start: ${messageOf(fault)}`));
