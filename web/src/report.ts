import { element } from "./dom";
import { outputOf, type Screen } from "./screen";

/** More would only freeze the page. */
const MOST_CHARACTERS = 200_000;

/** The status line and the output. They take text, and never markup. */
export class Report {
  private readonly status = element("status", HTMLElement);
  private readonly output = element("output", HTMLElement);
  private readonly pane = element("output-pane", HTMLElement);

  say(words: string, isFault = false, isBusy = false): void {
    if (this.status.textContent !== words) this.status.textContent = words;
    this.status.classList.toggle("fault", isFault);
    // A screen reader holds back a busy status until it is final.
    this.status.setAttribute("aria-busy", String(isBusy));
  }

  show(screen: Screen, hasPicture: boolean): void {
    const text = outputOf(screen);
    const rest = text.length - MOST_CHARACTERS;
    const shown = rest > 0 ? `${text.slice(0, MOST_CHARACTERS)}\n... and ${rest} more characters` : text;
    if (this.output.textContent !== shown) this.output.textContent = shown;
    const home = element(hasPicture ? "panes" : "frame", HTMLElement);
    if (this.pane.parentElement !== home) home.append(this.pane);
    this.say(screen.status, screen.error !== null, screen.isBusy);
  }
}
