import { type Annotation, annotate } from "../../diagnostics/github.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import type { Host } from "../shared/host.ts";
import { repositoryPath } from "../shared/repository.ts";
import { allDiagnostics, type CheckReport, fullText } from "./report.ts";

/** What was not checked is only a notice, once for each file, so that it takes no error's place. */
export function toAnnotations(report: CheckReport, host: Host): string[] {
  const noticed = new Set<string>();
  const found = allDiagnostics(report).flatMap((diagnostic): Annotation | [] => {
    const { file, line, column, endLine, endColumn, code, severity } = diagnostic;
    const place = { file: repositoryPath(file, host), line, column, endLine, endColumn, title: `cadnum: ${code}` };
    if (!isInconclusive(diagnostic)) return { ...place, level: severity, message: fullText(diagnostic) };
    if (noticed.has(file)) return [];
    noticed.add(file);
    return { ...place, level: "notice", message: `This file was not checked in full: ${diagnostic.message}` };
  });
  const refused = report.refused.map(
    ({ file, message }): Annotation => ({
      level: "error",
      file: repositoryPath(file, host),
      line: 1,
      title: "cadnum",
      message,
    }),
  );
  return annotate([...refused, ...found]);
}
