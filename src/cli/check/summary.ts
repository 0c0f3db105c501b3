import { countDiagnostics } from "../../diagnostics/render.ts";
import { plural } from "../../diagnostics/wording.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import type { CheckFlags } from "../flags.ts";
import type { CheckedFile } from "./report.ts";

/** A file that is merely unsupported is not said to have errors. */
export function summarise(checked: readonly CheckedFile[], flags: CheckFlags): string {
  const judged = checked.filter((each) => exitCodeOf(each) !== EXIT.noVerdict);
  const unjudged = checked.length - judged.length;
  const fixed = checked.reduce((sum, each) => sum + each.fixed, 0);
  const findings = [
    countDiagnostics(judged.flatMap(({ diagnostics }) => diagnostics)),
    unjudged > 0 ? `no verdict on ${plural(unjudged, "file")}` : "",
  ].filter((finding) => finding !== "");
  const fixes = flags.fix ? ` and fixed ${plural(fixed, "warning")}` : "";
  const verdict = findings.join("; ") || (fixed > 0 ? "no problems left" : "no problems");
  return `Checked ${plural(checked.length, "file")}${fixes}: ${verdict}.`;
}
