import { CATALOGUE } from "../../diagnostics/catalogue.ts";
import { type Code, OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Fix } from "../../diagnostics/problem.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import { LineIndex, type Position } from "../../diagnostics/span.ts";
import type { Host } from "../shared/host.ts";
import type { SarifRule } from "../shared/sarif.ts";
import { sarifArtifact, sarifLocation, sarifLog, sarifMessage, sarifRegion } from "../shared/sarif.ts";
import { allDiagnostics, type CheckReport, fullText, type Located } from "./report.ts";

export function toSarif(report: CheckReport, host: Host): object {
  const diagnostics = allDiagnostics(report);
  const findings = diagnostics.filter((each) => !isInconclusive(each));
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const lines = new Map(report.checked.map(({ file, text }) => [file, new LineIndex(text ?? "")]));
  const locationOf = (file: string, position: Position) => sarifLocation(file, position, host);
  const fixesOf = (file: string, { title, edits }: Fix) => {
    const index = lines.get(file);
    if (index === undefined) return undefined;
    const replacements = edits.map((edit) => ({
      deletedRegion: sarifRegion(index.locate(edit)),
      insertedContent: { text: edit.text },
    }));
    return [
      {
        description: sarifMessage(title),
        artifactChanges: [{ artifactLocation: sarifArtifact(file, host), replacements }],
      },
    ];
  };
  const resultOf = (diagnostic: Located) => {
    const { file, code, severity, related, fix } = diagnostic;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: severity,
      message: sarifMessage(fullText(diagnostic)),
      locations: [locationOf(file, diagnostic)],
      relatedLocations: related?.map((each, id) => ({
        id,
        ...locationOf(each.file ?? file, each),
        message: sarifMessage(each.label),
      })),
      fixes: fix && fixesOf(file, fix),
    };
  };
  const leftOut = { refused: report.refused, gaps: diagnostics.filter(isInconclusive) };
  return sarifLog(codes.map(ruleOf), findings.map(resultOf), leftOut, host);
}

function ruleOf(code: Code): SarifRule {
  return { id: code, ...CATALOGUE[code], level: OUTCOME_OF_CODE[code] === "ok" ? "warning" : "error" };
}
