import { element } from "./dom";

/** More would only freeze the page. */
const MOST_CHARACTERS = 200_000;

/** The status line and the output. They take text, and never markup. */
export class Report {
  private readonly status = element("status", HTMLElement);
  private readonly output = element("output", HTMLElement);
  private readonly stop = element("stop", HTMLButtonElement);

  say(words: string, isFault = false): void {
    this.status.textContent = words;
    this.status.classList.toggle("fault", isFault);
  }

  write(text: string): void {
    const rest = text.length - MOST_CHARACTERS;
    this.output.textContent = rest > 0 ? `${text.slice(0, MOST_CHARACTERS)}\n... and ${rest} more characters` : text;
  }

  set isUnsaved(isUnsaved: boolean) {
    element("unsaved", HTMLElement).hidden = !isUnsaved;
  }

  /** A screen reader holds back a busy status until it is final. */
  set isBusy(isBusy: boolean) {
    this.status.ariaBusy = String(isBusy);
    this.stop.ariaDisabled = String(!isBusy);
  }
}
