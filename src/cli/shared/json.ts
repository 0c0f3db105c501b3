import { printableJson } from "../../diagnostics/printable.ts";

/** Nobody reads a longer document by eye, and indentation would multiply its size. */
const MAX_INDENTED_LENGTH = 20_000;

export function toJsonDocument(data: unknown): string {
  try {
    const compact = printableJson(data, 0);
    return compact.length > MAX_INDENTED_LENGTH ? compact : printableJson(data);
  } catch {
    // `JSON.stringify` recurses, and a program can nest arrays deeper than the stack goes.
    return withoutRecursion(data);
  }
}

function withoutRecursion(data: unknown): string {
  const written: string[] = [];
  const pending: (string | { value: unknown })[] = [{ value: data }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") written.push(next);
    else if (typeof next.value !== "object" || next.value === null) written.push(printableJson(next.value));
    else {
      const isArray = Array.isArray(next.value);
      const members = Object.entries(next.value).filter(([, value]) => value !== undefined);
      written.push(isArray ? "[" : "{");
      pending.push(isArray ? "]" : "}");
      for (const [index, [key, value]] of [...members.entries()].reverse()) {
        pending.push({ value }, `${index > 0 ? "," : ""}${isArray ? "" : `${printableJson(key)}:`}`);
      }
    }
  }
  return written.join("");
}
