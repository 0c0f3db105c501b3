import type { Span } from "../../../src/index.ts";
import { type Child, element, prose } from "../dom.ts";
import type { PartResult } from "../engine/protocol.ts";
import { lineLink, listing, typedValue } from "./widgets.ts";

/** What became of each contract, transaction and script, in the order in which they ran. */
export function drawPartResults(parts: readonly PartResult[], onSelect: (span: Span) => void): HTMLElement {
  const drawPart = (part: PartResult): Node => {
    const { title, head, logs, events, changes, result } = part;
    return element(
      "li",
      { class: `program-part ${toneOf(part)}` },
      element(
        "p",
        {},
        lineLink({ line: head.line, span: head }, onSelect),
        " ",
        element("strong", {}, prose(title)),
        ` ${endingOf(part)}`,
      ),
      listing(logs, "log"),
      listing(events, "event"),
      changes && listing(changes, "change"),
      drawResult(result),
    );
  };
  return element("ol", { "aria-label": "Parts of the program" }, parts.map(drawPart));
}

export function drawResult(result: PartResult["result"]): Child {
  return result && element("p", { class: "result" }, "Result ", typedValue(result));
}

function toneOf({ kind, status }: PartResult): string {
  if (kind === "tests" && status === "not-run") return "good";
  return status === "ok" ? "good" : status.endsWith("error") ? "error" : "undecided";
}

function endingOf({ kind, status, signers, changes }: PartResult): string {
  switch (status) {
    case "ok": {
      if (kind !== "transaction") return kind === "contract" ? "was deployed." : "ran.";
      const signed = signers.length > 0 ? `, signed by ${signers.join(" and ")}` : "";
      return `ran${signed}${changes?.lines.length ? "." : ", and changed nothing."}`;
    }
    case "runtime-error":
      return kind === "transaction" ? "aborted, and changed nothing." : "aborted.";
    case "syntax-error":
    case "type-error":
      return "was rejected.";
    case "unsupported":
    case "limit":
      return "got no verdict.";
    case "waiting":
      return "needs its arguments.";
    case "not-run":
      return kind === "tests"
        ? "was checked. Its tests do not run here, but the Probe view searches its actions."
        : "did not run.";
  }
}
