import { basename } from "node:path";
import { portablePath } from "../shared/files/paths.ts";
import { type Inputs, stampOf } from "../shared/inputs.ts";

/** For `--watch`: each file's result, for as long as nothing that it read has changed. */
export class KeptResults<Result> {
  private readonly results = new Map<string, { readonly result: Result; readonly read: readonly string[] }>();
  private readonly stamps = new Map<string, string>();
  private since = 0;

  /** Begins a run, and gives the files that have changed since the last. */
  refresh(): string[] {
    this.since = Date.now();
    const changed = new Set([...this.stamps].flatMap(([path, stamp]) => (stampOf(path) === stamp ? [] : [path])));
    // Any import may now lead elsewhere.
    if ([...changed].some((path) => basename(path) === "flow.json")) this.results.clear();
    for (const [path, { read }] of this.results) if (read.some((each) => changed.has(each))) this.results.delete(path);
    for (const path of changed) this.stamps.delete(path);
    return [...changed];
  }

  get(path: string): Result | undefined {
    return this.results.get(path)?.result;
  }

  /** `read` has portable paths. */
  keep(path: string, result: Result, read: readonly string[]): void {
    const all = [portablePath(path), ...read];
    this.results.set(path, { result, read: all });
    for (const each of all) if (!this.stamps.has(each)) this.stamps.set(each, stampOf(each, this.since));
  }

  /** Watches every file that a kept result depends on. */
  followWith(inputs: Inputs): void {
    for (const [path, stamp] of this.stamps) inputs.follow(path, stamp);
  }
}
