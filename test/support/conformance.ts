import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../conformance/", import.meta.url);

/** The reference's recorded answers, as `[group, cases]`. */
export function conformanceGroups() {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith(".jsonl"))
    .map((name) => [
      name.replace(".jsonl", ""),
      readFileSync(new URL(name, FOLDER), "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ]);
}
