// SARIF 2.1.0, which code scanning reads. What was not checked is a fact about the run, and so no result.
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { CATALOGUE } from "../../diagnostics/catalogue.ts";
import { type Code, OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Fix } from "../../diagnostics/problem.ts";
import { LineIndex, type Position } from "../../diagnostics/span.ts";
import type { Host } from "../host.ts";
import { repositoryPath } from "../repository.ts";
import { allDiagnostics, type CheckReport, fullText, isGap, type Located } from "./report.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export function toSarif(report: CheckReport, host: Host): object {
  const diagnostics = allDiagnostics(report);
  const findings = diagnostics.filter((each) => !isGap(each));
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const lines = new Map(report.checked.map(({ file, text }) => [file, new LineIndex(text ?? "")]));
  const artifactOf = (file: string) => artifactLocation(repositoryPath(file, host));
  const locationOf = (file: string, position?: Position) => ({
    physicalLocation: { artifactLocation: artifactOf(file), region: position && regionOf(position) },
  });

  const fixesOf = (file: string, { title, edits }: Fix) => {
    const index = lines.get(file);
    if (index === undefined) return undefined;
    const replacements = edits.map((edit) => ({
      deletedRegion: regionOf(index.locate(edit)),
      insertedContent: { text: edit.text },
    }));
    return [{ description: message(title), artifactChanges: [{ artifactLocation: artifactOf(file), replacements }] }];
  };
  const resultOf = (diagnostic: Located) => {
    const { file, code, severity, related, fix } = diagnostic;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: severity,
      message: message(fullText(diagnostic)),
      locations: [locationOf(file, diagnostic)],
      relatedLocations: related?.map((each, id) => ({
        id,
        ...locationOf(each.file ?? file, each),
        message: message(each.label),
      })),
      fixes: fix && fixesOf(file, fix),
    };
  };
  const notifications = [
    ...report.refused.map((each) => ({
      level: "error",
      message: message(each.message),
      locations: [locationOf(each.file)],
    })),
    ...diagnostics
      .filter(isGap)
      .map((each) => ({ level: "warning", message: message(each.message), locations: [locationOf(each.file, each)] })),
  ];
  const run = {
    tool: { driver: { name: "cadnum", version: host.version, rules: codes.map(ruleOf) } },
    invocations: [{ executionSuccessful: report.refused.length === 0, toolExecutionNotifications: notifications }],
    columnKind: "unicodeCodePoints",
    results: findings.map(resultOf),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function ruleOf(code: Code): object {
  const { title, text, remedy } = CATALOGUE[code];
  return {
    id: code,
    shortDescription: message(title),
    fullDescription: message(text),
    help: message(remedy),
    defaultConfiguration: { level: OUTCOME_OF_CODE[code] === "ok" ? "warning" : "error" },
  };
}

/** Single braces would be read as placeholders. */
function message(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&") };
}

function artifactLocation(path: string): { uri: string; uriBaseId?: string } {
  if (isAbsolute(path) || path.startsWith("../")) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function regionOf({ line, column, endLine, endColumn }: Position): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
