import { appendFileSync, readFileSync, writeFileSync } from "node:fs";

const LENGTH = 1_000;

/** The inputs of this run and of earlier ones. The file has one on each line, with CR for its own line breaks. */
export class History {
  /** Oldest first. */
  readonly inputs: string[] = [];
  private readonly file: string | undefined;

  constructor(file: string | undefined) {
    this.file = file;
    this.ifPossible((path) => {
      const lines = readFileSync(path, "utf8")
        .split(/\r?\n/)
        .filter((line) => line !== "");
      const kept = lines.slice(-LENGTH);
      this.inputs.push(...kept.map((line) => line.replaceAll("\r", "\n")));
      if (lines.length > 2 * LENGTH) writeFileSync(path, `${kept.join("\n")}\n`);
    });
  }

  /** Appends, so that REPLs that are open at once all keep their inputs. */
  add(input: string): void {
    if (input.trim() === "" || input === this.inputs.at(-1)) return;
    this.inputs.push(input);
    this.ifPossible((path) => appendFileSync(path, `${input.replaceAll("\n", "\r")}\n`, { mode: 0o600 }));
  }

  private ifPossible(use: (path: string) => void): void {
    try {
      if (this.file !== undefined) use(this.file);
    } catch {
      // A missing or read-only history is no reason to refuse to calculate.
    }
  }
}
