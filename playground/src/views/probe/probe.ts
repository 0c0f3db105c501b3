import type { FunctionReport, ListedFunction, Span } from "../../../../src/index.ts";
import { byId, type Child, fill, prose } from "../../dom.ts";
import type { ProbeUpdate } from "../../engine/protocol.ts";
import { WorkerClient } from "../../engine/worker-client.ts";
import { DEFAULT_PROBE, type ProbeSettings } from "../../state.ts";
import { drawPlots } from "./plot.ts";
import { drawActions, drawReport } from "./report.ts";
import { SearchForm } from "./search-form.ts";
import { summaryOf } from "./verdict.ts";

export interface ProbeEvents {
  onSearch(search: ProbeSettings): void;
  onSelect(span: Span): void;
}

const INTRODUCTION = "Looks for inputs that overflow on the way, lose digits, or never end.";

/** Searches the program's functions for numeric faults, on request and in a worker of its own. */
export class ProbeView {
  private readonly form = new SearchForm();
  private readonly button = byId("probe-start", HTMLButtonElement);
  private readonly bar = byId("probe-progress", HTMLProgressElement);
  private readonly results = byId("probe-results", HTMLElement);
  private readonly worker = new WorkerClient<"probe">((cause) => this.cancel(cause));
  private readonly events: ProbeEvents;
  private source: string | undefined;
  private search = DEFAULT_PROBE;
  private hasResults = false;
  private functions: readonly ListedFunction[] = [];
  /** Set while a probe runs. `slots` are where each function's plots will go. */
  private run: { readonly reports: FunctionReport[]; readonly slots: Map<string, readonly HTMLElement[]> } | undefined;

  constructor(events: ProbeEvents) {
    this.events = events;
    const form = byId("probe-form", HTMLFormElement);
    form.addEventListener("input", () => {
      this.search = this.form.read(this.search);
      this.form.show(this.functions, this.search, false);
      if (this.hasResults) this.clearResults();
      events.onSearch(this.search);
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.run) this.cancel("You stopped the probe.");
      else this.start();
    });
  }

  show(source: string, search = DEFAULT_PROBE): void {
    if (JSON.stringify(search) !== JSON.stringify(this.search)) {
      this.form.show(this.functions, search, true);
      if (this.hasResults) this.clearResults();
    }
    this.search = search;
    if (source === this.source) return;
    this.programChanged();
    this.source = source;
    this.worker.run({ kind: "probe", source }, (update) => this.onUpdate(update));
  }

  /** Findings are about the program as it was, and point into it. */
  programChanged(): void {
    this.source = undefined;
    this.worker.stop();
    this.clearResults();
  }

  private clearResults(): void {
    this.hasResults = false;
    this.cancel(INTRODUCTION);
    fill(this.results);
  }

  private start(): void {
    this.hasResults = true;
    const { source = "" } = this;
    this.run = { reports: [], slots: new Map() };
    fill(this.results);
    fill(this.button, "Stop");
    this.bar.value = 0;
    this.bar.hidden = false;
    this.say("Probing…");
    this.worker.run({ kind: "probe", source, search: this.form.read(this.search) }, (update) => this.onUpdate(update));
  }

  private onUpdate(update: ProbeUpdate): void {
    const { run } = this;
    if (update.stage === "listed") this.list(update.functions, update.isReadable);
    if (run === undefined) return;
    switch (update.stage) {
      case "progress": {
        const { index, count, calls, budget } = update.progress;
        this.bar.value = (index + calls / budget) / count;
        break;
      }
      case "probed": {
        const { section, slots } = drawReport(update.probed, this.events.onSelect);
        run.reports.push(update.probed);
        run.slots.set(update.probed.name, slots);
        this.results.append(section);
        break;
      }
      case "acted":
        this.results.append(drawActions(update.actions));
        break;
      case "swept": {
        const slot = run.slots.get(update.name)?.[update.index];
        if (slot) fill(slot, drawPlots(update.curves));
        break;
      }
      case "refused":
        this.cancel(
          `${run.reports.length > 0 ? "The probe could not go on" : "Nothing was probed"}: ${update.message}.${update.help ? ` Help: ${update.help}` : ""}`,
        );
        break;
      case "finished":
        this.showIdle(summaryOf(run.reports));
        break;
    }
  }

  private list(functions: readonly ListedFunction[], isReadable: boolean): void {
    // While the program is being typed, the form stays as it was.
    if (isReadable) this.functions = functions;
    this.form.show(this.functions, this.search, false);
    const canProbe = isReadable && functions.some(({ skipped }) => skipped === undefined);
    byId("probe-form", HTMLElement).hidden = isReadable && !canProbe;
    if (canProbe) return;
    const [first] = functions;
    if (!isReadable) this.cancel("Mend the program’s errors first.");
    else if (first) this.cancel(`No function can be probed. \`${first.name}\`: ${first.skipped}.`);
    else
      this.cancel("Declare a function that takes numbers, and the probe will look for inputs on which it goes wrong.");
  }

  /** Stops any probe that is running. A request that only lists the functions goes on. */
  private cancel(message: string): void {
    if (this.run) this.worker.stop();
    this.showIdle(message);
  }

  private showIdle(message: string): void {
    this.run = undefined;
    this.bar.hidden = true;
    fill(this.button, "Probe");
    this.say(prose(message));
  }

  private say(message: Child): void {
    fill(byId("probe-status", HTMLElement), message);
  }
}
