import type { Span } from "../diagnostics/span.ts";

/** A node of the syntax tree, or a part of one that has a place in the source. */
export type Spanned = Span & { readonly kind?: string };

/** Every such part, parents before children. For the few readers that care about places more than kinds. */
export function* spannedParts(tree: unknown): Generator<Spanned> {
  const pending = [tree];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    if ("start" in next && "end" in next) yield next as Spanned;
    if ("kind" in next && next.kind === "unparsed") continue;
    for (const part of Object.values(next).reverse()) pending.push(part);
  }
}
