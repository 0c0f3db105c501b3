import type { Annotation } from "../../diagnostics/github.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import { allDiagnostics, type CheckReport, fullText } from "./report.ts";

/** What was not checked is only a notice, once for each file, since GitHub shows few annotations. */
export function toAnnotations(report: CheckReport): Annotation[] {
  const noticed = new Set<string>();
  return allDiagnostics(report).flatMap((diagnostic): Annotation | [] => {
    const { file, line, column, endLine, endColumn, code, severity } = diagnostic;
    const place = { file, line, column, endLine, endColumn, title: `cadnum: ${code}` };
    if (!isInconclusive(diagnostic)) return { ...place, level: severity, message: fullText(diagnostic) };
    if (noticed.has(file)) return [];
    noticed.add(file);
    return { ...place, level: "notice", message: `This file was not checked in full: ${diagnostic.message}` };
  });
}
