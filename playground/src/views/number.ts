import { abridge } from "../../../src/diagnostics/wording.ts";
import type { Span } from "../../../src/index.ts";
import type { Analysis } from "../analysis.ts";
import { byId, type Child, element, fill, prose } from "../dom.ts";
import type { LocatedNumber } from "../engine/located-numbers.ts";
import { type Cursor, numberAtCursor } from "./number-at-cursor.ts";
import { drawOutOfRange, drawPicture } from "./picture.ts";
import { choiceChip, quietText, timesRun, typedValue } from "./widgets.ts";

/** On each side of the chosen one. */
const MAX_NEIGHBOURS = 6;
const MAX_CHIP_LENGTH = 36;

/** The picture of the number at the cursor, and a choice of the others on its line. */
export class NumberView {
  private readonly panel = byId("number-view", HTMLElement);
  private readonly onPicture: (span: Span | undefined) => void;

  constructor(onPicture: (span: Span | undefined) => void) {
    this.onPicture = onPicture;
  }

  show({ explained, interruption }: Analysis, cursor: Cursor): void {
    const located = explained && numberAtCursor(explained.numbers, cursor);
    if (located) {
      this.draw(located, explained.numbers);
      // The line at the cursor may be one that the trace did not reach.
      if (explained.isCutShort && !located.run)
        this.panel.append(quietText("The trace was cut short, so later operations have no picture."));
      return;
    }
    const waiting = interruption ?? "The picture follows when the program has run.";
    fill(this.panel, quietText(explained ? "There is no number to draw yet. Try `UInt8(2.99)`." : waiting));
    this.onPicture(undefined);
  }

  private draw(located: LocatedNumber, numbers: readonly LocatedNumber[]): void {
    const { picture, reason, run, part } = located;
    const headline = "side" in picture ? element("b", { class: "toned error" }, "Out of range") : typedValue(picture);
    fill(
      this.panel,
      this.chips(located, numbers),
      element("h2", { class: "headline" }, headline),
      part !== undefined && quietText(`As it ran in ${part}.`),
      run && quietText(`This ran ${timesRun(run)}. Here is its ${run.which}${run.isCutShort ? " traced" : ""} result.`),
      reason !== undefined && element("p", {}, prose(reason)),
      "side" in picture ? drawOutOfRange(picture) : drawPicture(picture),
    );
    this.onPicture(located.span);
  }

  private chips(chosen: LocatedNumber, numbers: readonly LocatedNumber[]): Child {
    const onLine = numbers.filter(({ line }) => line === chosen.line);
    const index = onLine.indexOf(chosen);
    const chip = (located: LocatedNumber): Node =>
      choiceChip(this.panel, abridge(located.code, MAX_CHIP_LENGTH), located === chosen, () =>
        this.draw(located, numbers),
      );
    return element(
      "div",
      { class: "chips", role: "group", "aria-label": `Numbers on line ${chosen.line}` },
      element("span", { class: "quiet" }, `Line ${chosen.line}`),
      onLine.slice(Math.max(0, index - MAX_NEIGHBOURS), index + MAX_NEIGHBOURS + 1).map(chip),
    );
  }
}
