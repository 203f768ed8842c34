import { element } from "./dom";
import { type Box, frameOf, gridOf, styleWithin, viewBoxOf } from "./geometry";
import { looseWalls, paper, patches, rings } from "./overlay";
import type { Grid } from "./protocol";
import { type Screen, shownSvg } from "./screen";

const urlOf = (svg: string) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** An SVG in an `img` can run no script and load nothing, whatever its labels hold. */
export class Picture {
  private readonly board = element("board", HTMLElement);
  private readonly image = element("picture", HTMLImageElement);
  private readonly overlay = document.querySelector("#overlay") as SVGSVGElement;
  private readonly given = new Map<HTMLElement, string | null>();

  /** Returns the grid, and the part of its plane that is on show. */
  show(screen: Screen, showsAnswer: boolean, walls: string[]): { grid: Grid; frame: Box } | undefined {
    const { sheet, drawing, parameters, puzzle, play } = screen;
    const svg = shownSvg(screen, showsAnswer);
    const box = svg === null ? null : viewBoxOf(svg);
    const grid = puzzle ? null : sheet ? sheet.grid : drawing === "failed" ? gridOf(parameters) : null;
    const frame = grid ? frameOf(box, grid, sheet?.parameters ?? parameters) : box;
    this.offer("save-puzzle", drawing === "done" ? (sheet?.svg ?? null) : null);
    this.offer("save-answer", screen.answers[0] ?? null);
    this.board.hidden = frame === null;
    if (frame === null) return undefined;

    const isPatched = drawing === "failed" && parameters.some(({ values, rank }) => rank > 0 && values.length > 0);
    const isOld = !puzzle && !isPatched && (drawing !== "done" || (svg === screen.ghost && svg !== sheet?.svg));
    this.board.classList.toggle("stale", isOld);
    this.board.style.setProperty("--ratio", String(frame.width / frame.height));
    this.lay(svg, box, frame);
    this.overlay.setAttribute("viewBox", `${frame.x} ${frame.y} ${frame.width} ${frame.height}`);
    this.overlay.replaceChildren();
    if (grid === null) return undefined;
    if (sheet === null) this.overlay.append(...paper(grid));
    if (isPatched) this.overlay.append(...patches(parameters, sheet?.parameters ?? [], grid));
    this.overlay.append(...looseWalls(walls, grid), ...(play ? rings(play, grid) : []));
    return { grid, frame };
  }

  private isNew(target: HTMLElement, svg: string | null): boolean {
    if (this.given.get(target) === svg) return false;
    this.given.set(target, svg);
    return true;
  }

  private offer(id: string, svg: string | null): void {
    const anchor = element(id, HTMLAnchorElement);
    if (!this.isNew(anchor, svg)) return;
    if (svg === null) anchor.removeAttribute("href");
    else anchor.href = urlOf(svg);
  }

  private lay(svg: string | null, box: Box | null, frame: Box): void {
    this.image.hidden = svg === null;
    if (svg === null || box === null) return;
    if (this.isNew(this.image, svg)) this.image.src = urlOf(svg);
    Object.assign(this.image.style, styleWithin(frame, box));
  }
}
