import { readdirSync, readFileSync } from "node:fs";

/** The reference's recorded answers, as `[group, cases]`. */
export function conformanceGroups(folderName = "conformance") {
  const folder = new URL(`../${folderName}/`, import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".jsonl"))
    .map((name) => [
      name.replace(".jsonl", ""),
      readFileSync(new URL(name, folder), "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ]);
}
