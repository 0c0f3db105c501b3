import { paintPlain, renderDiagnostics } from "../../src/index.ts";

/** The source and its messages together, as an 80-column terminal shows them. */
export function rendered(source, diagnostics) {
  return `\n${source}\n\n${paintPlain(renderDiagnostics(diagnostics, { source, path: "fee.cdc", width: 80 }))}`;
}
