import type { Output } from "../../../src/index.ts";
import { abridged, MAX_ITEMS } from "./page-wording.ts";
import type { RunUpdate } from "./protocol.ts";

/** Passes logs and values on to the page as they come, and counts those that are too many. */
export class OutputCollector {
  readonly shown: Output[] = [];
  private readonly counts = { log: 0, value: 0 };
  private readonly report: (update: RunUpdate) => void;

  constructor(report: (update: RunUpdate) => void) {
    this.report = report;
  }

  readonly add = (whole: Output): void => {
    if (++this.counts[whole.kind] > MAX_ITEMS) return;
    const output = abridged(whole);
    this.shown.push(output);
    this.report({ stage: "output", output });
  };

  get omitted(): Record<Output["kind"], number> {
    return { log: Math.max(0, this.counts.log - MAX_ITEMS), value: Math.max(0, this.counts.value - MAX_ITEMS) };
  }
}
