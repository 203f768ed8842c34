// Starts the engine, and connects the page's controls.

import { contentOf, EMPTY, newId } from "./content";
import { askForNew, showLink } from "./dialogs";
import { button, element, input, messageOf, select } from "./dom";
import { Engine } from "./engine";
import { textOf } from "./files";
import { Gallery } from "./gallery";
import { Opener } from "./opener";
import { Playground } from "./playground";
import type { Example, Question } from "./protocol";
import { Report } from "./report";
import { knownParameters } from "./screen";
import { fromFragment, toFragment } from "./sharing";

const FIRST_EXAMPLE = "masyu";
const QUESTIONS: Question[] = ["solve", "next", "unique", "forced", "explain"];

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

function onSubmit(id: string, act: () => void): void {
  element(id, HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    act();
  };
}

function connectKeys(playground: Playground): void {
  document.onkeydown = (event) => {
    const { target, shiftKey } = event;
    const key = event.key.toLowerCase();
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const isIn = (selector: string) => target instanceof Element && target.closest(selector) !== null;
    // A panel that Escape has closed is no longer in the page.
    if (isIn("dialog") || (target instanceof Node && !target.isConnected)) return;
    // In an editor, Escape is the way out.
    if (key === "escape" && !isIn(".cm-editor")) playground.runner.stop();
    if (key === "enter" && isCommand) playground.ask("solve");
    if (!isCommand || !["z", "y"].includes(key) || isIn("input:not([type=radio], [type=checkbox])")) return;
    event.preventDefault();
    playground.travel(key === "y" || shiftKey ? "redo" : "undo");
  };
}

function connectStage(playground: Playground): void {
  const { runner } = playground;
  for (const question of QUESTIONS) {
    button(question).onclick = () => {
      input("shows-answer").checked = true;
      playground.ask(question);
    };
  }
  button("stop").onclick = () => runner.stop();
  button("other").onclick = () => runner.show({ ...runner.screen, answers: runner.screen.answers.toReversed() });
  input("setting").onchange = input("playing").onchange = () => playground.setPlaying(input("playing").checked);
  input("shows-answer").onchange = input("blanks").oninput = select("array").onchange = () => playground.refresh();
  button("check").onclick = () => playground.help("check");
  button("hint").onclick = () => playground.help("hint");
  button("restart").onclick = () => playground.setMarks({});
  onSubmit("generator", () => {
    const [symmetry, difficulty] = [select("symmetry").value, select("difficulty").value];
    const seed = Math.floor(Math.random() * 1_000_000);
    playground.generate({ blanks: input("blanks").value, symmetry, difficulty, seed }, select("keep").value);
  });
}

function connectDocuments(playground: Playground): void {
  const { workspace } = playground;
  const gallery = new Gallery(playground.examples, (doc) => playground.open(doc), (name) => playground.openExample(name));
  button("browse").onclick = () => gallery.show();
  button("new").onclick = () => {
    askForNew(
      knownParameters(playground.runner.screen),
      () => playground.open({ id: newId(), name: "Untitled", content: contentOf(EMPTY), isPlaying: false }),
      (sizes, label) => playground.newBoard(sizes, label),
    );
  };
  for (const way of ["undo", "redo"] as const) button(way).onclick = () => playground.travel(way);
  input("name").onchange = () => {
    workspace.retitle({ name: input("name").value.trim() || workspace.doc.name });
    playground.refresh();
  };
  button("share").onclick = async () => showLink(new URL(await toFragment(workspace.doc), location.href).href);
}

function connectSources(playground: Playground): void {
  const opener = new Opener(playground);
  onSubmit("link-form", () => opener.openLink(input("link").value));
  input("link").onpaste = (event) => {
    event.preventDefault();
    opener.openLink((input("link").value = event.clipboardData?.getData("text").trim() ?? ""));
  };
  const open = (files: File[]) =>
    Promise.all(files.map(async (file) => ({ name: file.name, text: await textOf(file) }))).then(
      (texts) => opener.openFiles(texts),
      (fault) => playground.complain(messageOf(fault)),
    );
  button("reread").onclick = () => opener.askForOptions();
  button("open").onclick = () => input("file").click();
  input("file").onchange = () => {
    void open([...(input("file").files ?? [])]);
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
    void open([...event.dataTransfer.files]);
  };
}

/** The link leaves the address bar, or a reload would open it a second time. */
async function openShared(playground: Playground): Promise<void> {
  const fragment = location.hash;
  if (fragment === "") return;
  history.replaceState(null, "", location.pathname + location.search);
  try {
    playground.open(await fromFragment(fragment));
  } catch (fault) {
    playground.complain(messageOf(fault));
  }
}

async function start(): Promise<void> {
  const engine = await Engine.load();
  const playground = new Playground(engine, await examplesOf(engine));
  for (const connect of [connectKeys, connectStage, connectDocuments, connectSources]) connect(playground);
  onhashchange = () => openShared(playground);
  if (!playground.resume()) playground.openExample(FIRST_EXAMPLE);
  await openShared(playground);
}

start().catch((fault: unknown) => new Report().say(`The playground could not start: ${messageOf(fault)}`, true));
