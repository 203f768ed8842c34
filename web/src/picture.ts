import { element } from "./dom";

/** An SVG in an `img` can run no script and load nothing, whatever its labels hold. */
export class Picture {
  private readonly board = element("board", HTMLElement);
  private readonly image = element("picture", HTMLImageElement);
  private readonly absence = element("no-picture", HTMLElement);
  private readonly save = element("save", HTMLAnchorElement);
  private readonly play = element("play", HTMLAnchorElement);
  private readonly other = element("other", HTMLButtonElement);
  private pending: string | null | undefined;
  private alternatives: string[] = [];

  constructor() {
    this.other.onclick = () => this.showOneOf(this.alternatives.toReversed());
  }

  /** Improvements may come faster than frames. */
  show(svg: string | null): void {
    if (this.pending === undefined) requestAnimationFrame(() => this.paint());
    this.pending = svg;
    this.other.hidden = true;
  }

  showOneOf(svgs: string[]): void {
    this.show(svgs[0] ?? null);
    this.alternatives = svgs;
    this.other.hidden = svgs.length < 2;
  }

  /** The texts no longer give this picture. */
  dim(): void {
    this.paint();
    this.board.classList.add("stale");
    this.linkTo(null);
  }

  linkTo(link: string | null): void {
    this.play.hidden = link === null;
    if (link !== null) this.play.href = link;
  }

  paint(): void {
    const svg = this.pending;
    if (svg === undefined) return;
    this.pending = undefined;
    this.board.hidden = this.save.hidden = svg === null;
    this.absence.hidden = svg !== null;
    this.board.classList.remove("stale");
    if (svg === null) return;
    const [, width = 1, height = 1] = /viewBox="\S+ \S+ ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
    this.board.style.setProperty("--ratio", String(Number(width) / Number(height)));
    this.image.src = this.save.href = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }
}
