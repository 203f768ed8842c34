import { hasRoles, parseBlanks } from "./clues";
import type { Content } from "./content";
import { button, element, input, made, select } from "./dom";
import { asksForOption } from "./faults";
import { isSpreadsheet } from "./files";
import { placesOf } from "./geometry";
import { Picture } from "./picture";
import { playTool } from "./play-tool";
import type { Grid, Parameter } from "./protocol";
import { Report } from "./report";
import { knownParameters, type Screen } from "./screen";
import { Surface } from "./surface";
import { Texts } from "./texts";
import { clueTool, type SetValues, type Tool } from "./tools";
import { wallTool } from "./wall-tool";
import type { Workspace } from "./workspace";

export interface Edits {
  typed(part: "model" | "data", text: string): void;
  setValues: SetValues;
  setMarks(marks: Content["marks"], gesture?: unknown): void;
  complain(words: string): void;
  takeOffer(model: string): void;
}

const MOST_OFFERS = 4;

/** Options are replaced only if they differ, as that would close a menu that is open. */
function fill(menu: HTMLSelectElement, options: [string, string][], first?: string): void {
  if (`${[...menu.options].map(({ value, text }) => [value, text])}` === `${options}`) return;
  menu.replaceChildren(...options.map(([value, text]) => new Option(text, value, false, value === first)));
}

/** Draws the whole page from the document and its screen, and keeps no state of either. */
export class View {
  readonly texts: Texts;
  private readonly picture = new Picture();
  private readonly surface = new Surface();
  private readonly report = new Report();

  constructor(
    private readonly workspace: Workspace,
    private readonly edits: Edits,
  ) {
    this.texts = new Texts(edits.typed);
  }

  get showsAnswer(): boolean {
    return input("shows-answer").checked;
  }

  /** The array that clicks change. */
  get layer(): string {
    return select("array").value;
  }

  show(screen: Screen, isSearching: boolean, reveals: boolean): void {
    const { doc, steps, isUnsaved } = this.workspace;
    if (document.activeElement !== input("name")) input("name").value = doc.name;
    document.title = `${doc.name} · gsolve`;
    element("unsaved", HTMLElement).hidden = !isUnsaved;
    for (const [id, isReady] of [["undo", steps.canUndo], ["redo", steps.canRedo], ["stop", isSearching]] as const) {
      button(id).setAttribute("aria-disabled", String(!isReady));
    }
    const board = this.picture.show(screen, this.showsAnswer, doc.isPlaying ? [] : doc.content.walls);
    const tool = board && (doc.isPlaying ? this.playTool(screen) : this.setTool(screen, board.grid));
    this.surface.cover(board && tool && { ...board, tool });
    this.showControls(screen, board !== undefined, tool);
    this.texts.mark(doc.content, screen, reveals);
    this.report.show(screen, !element("board", HTMLElement).hidden);
  }

  private showControls(screen: Screen, hasGrid: boolean, tool: Tool | undefined): void {
    const { isPlaying } = this.workspace.doc;
    const { dataName } = this.workspace.content;
    const parameters = knownParameters(screen);
    const has = (wanted: string) => parameters.some(({ role }) => role === wanted);
    const declares = hasRoles(parameters);
    const hidden = {
      "reread-row": screen.error === null || !asksForOption(screen.error) || !isSpreadsheet(dataName.split(",")[0] ?? ""),
      modes: !hasGrid && !isPlaying,
      "board-tools": !hasGrid,
      "value-tools": tool?.drags === "wall" || tool?.drags === "line",
      array: isPlaying || select("array").length < 2,
      "play-tools": !isPlaying,
      "picture-tools": element("board", HTMLElement).hidden,
      other: screen.answers.length < 2,
      generator: isPlaying || !(declares || parameters.some(({ rank, isInteger }) => rank > 0 && isInteger && (hasGrid || !screen.sheet?.svg))),
      blanks: declares,
    };
    for (const [id, isHidden] of Object.entries(hidden)) element(id, HTMLElement).hidden = isHidden;
    input(isPlaying ? "playing" : "setting").checked = true;
    if (tool || !hasGrid) element("help", HTMLElement).textContent = tool?.help ?? "";
    const link = element("site", HTMLAnchorElement);
    if (screen.link === null) link.removeAttribute("href");
    else link.href = screen.link;
    const keeps: [string, string][] = [["nothing", "from nothing"], ["rooms", "in these rooms"], ["all", "from these clues"]];
    const hasBoth = has("rooms") && has("clue");
    fill(select("keep"), keeps.filter(([value]) => value !== "rooms" || hasBoth), hasBoth ? "rooms" : "nothing");
    const offers = screen.offers.slice(0, MOST_OFFERS).map((model) =>
      made("button", { textContent: `Open it with ${model}`, onclick: () => this.edits.takeOffer(model) }),
    );
    const row = element("offers", HTMLElement);
    if (row.textContent !== offers.map((offer) => offer.textContent).join("")) row.replaceChildren(...offers);
  }

  private playTool({ play }: Screen): Tool | undefined {
    return play?.spots.length ? playTool(play.spots, this.workspace.content.marks, this.edits.setMarks) : undefined;
  }

  private setTool({ parameters }: Screen, grid: Grid): Tool | undefined {
    const blanks = parseBlanks(input("blanks").value);
    const declares = hasRoles(parameters);
    const arrays = parameters
      .filter((own) => placesOf(own, grid).length > 0 && (own.role !== "" || !declares))
      .map((own): Parameter => ({ ...own, blank: own.blank ?? blanks.get(own.name) ?? null }));
    if (arrays.length === 0) return undefined;
    const layers = arrays.filter(({ rank }) => rank !== 1);
    const labels = layers.map(({ name, role }): [string, string] => [name, role === "rooms" ? "walls" : name]);
    fill(select("array"), labels, layers.find(({ role }) => role === "clue")?.name);
    const chosen = layers.filter(({ name }) => name === this.layer);
    if (chosen[0]?.role === "rooms") return wallTool(chosen[0], this.workspace.content.walls, grid, this.edits.setValues);
    return clueTool([...chosen, ...arrays.filter(({ rank }) => rank === 1)], grid, this.edits.setValues, this.edits.complain);
  }
}
