// SARIF 2.1.0, which code scanning reads.

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Position } from "../../diagnostics/span.ts";
import type { FileError } from "./exit.ts";
import type { Host } from "./host.ts";
import { repositoryPath } from "./repository.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export interface SarifRule {
  readonly id: string;
  readonly title: string;
  readonly text: string;
  readonly remedy: string;
  readonly level: "error" | "warning";
}

/** What was left out is about the run and not the code, so SARIF has it in notifications, apart from the results. */
interface LeftOut {
  /** These make the run unsuccessful. */
  readonly refused: readonly FileError[];
  readonly gaps: readonly (Position & { readonly file: string; readonly message: string })[];
}

export function sarifLog(
  rules: readonly SarifRule[],
  results: readonly object[],
  { refused, gaps }: LeftOut,
  host: Host,
): object {
  const notification = (level: string, message: string, location: object): object => ({
    level,
    message: sarifMessage(message),
    locations: [location],
  });
  const toolExecutionNotifications = [
    ...refused.map(({ file, message }) => notification("error", message, sarifLocation(file, undefined, host))),
    ...gaps.map((gap) => notification("warning", gap.message, sarifLocation(gap.file, gap, host))),
  ];
  const run = {
    tool: { driver: { name: "cadnum", version: host.version, rules: rules.map(describeRule) } },
    invocations: [{ executionSuccessful: refused.length === 0, toolExecutionNotifications }],
    columnKind: "unicodeCodePoints",
    results,
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function describeRule({ id, title, text, remedy, level }: SarifRule): object {
  return {
    id,
    shortDescription: sarifMessage(title),
    fullDescription: sarifMessage(text),
    help: sarifMessage(remedy),
    defaultConfiguration: { level },
  };
}

/** Single braces would be read as placeholders. */
export function sarifMessage(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&") };
}

export function sarifLocation(file: string, position: Position | undefined, host: Host): object {
  return {
    physicalLocation: { artifactLocation: sarifArtifact(file, host), region: position && sarifRegion(position) },
  };
}

export function sarifArtifact(file: string, host: Host): { uri: string; uriBaseId?: string } {
  const path = repositoryPath(file, host);
  if (isAbsolute(path) || path.startsWith("../")) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

export function sarifRegion({ line, column, endLine, endColumn }: Position): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
