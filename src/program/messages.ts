import { closestName, didYouMean } from "../checker/messages/spelling.ts";
import { type Problem, unsupported } from "../diagnostics/problem.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type * as ast from "../parser/ast.ts";
import type { Listing, Manifest } from "./manifest.ts";
import { SYSTEM_CONTRACTS } from "./system-contracts.ts";

export const MISSING_IMPORTS = "missing imports";

/** Of a longer cycle, the middle is left out. */
const LONGEST_CYCLE = 8;

interface Search {
  readonly looked: readonly string[];
  readonly listings?: readonly Listing[];
  readonly nearest?: Manifest | undefined;
  readonly hasFiles?: boolean;
}

export function missingImport(name: string, span: Span, search: Search): Problem {
  const { looked, listings, nearest, hasFiles = true } = search;
  const where = `It was looked for at ${looked.map(quotePath).join(" and ")}.`;
  const unlisted = nearest ? `${quotePath(nearest.file.path)} does not list it.` : "No `flow.json` was found.";
  return {
    code: "unsupported",
    span,
    feature: MISSING_IMPORTS,
    message: `the import ${quote(name)} is missing`,
    label: "imported here",
    notes: [
      hasFiles ? (listings?.length === 0 ? `${where} ${unlisted}` : where) : "No files were given to look for it in.",
    ],
    help: hasFiles ? remedy(name, search) : undefined,
  };
}

/** For one of Flow's own contracts. */
function howToGet(name: string): string {
  const install = quote(`flow dependencies install ${name}`);
  return `bring it into the project with ${install}, or name a folder that holds ${name}.cdc with --contracts`;
}

function remedy(name: string, { listings, nearest }: Search): string | undefined {
  if (listings === undefined) return undefined;
  if (SYSTEM_CONTRACTS.has(name)) return howToGet(name);
  if (listings.some(({ section }) => section === "dependencies")) return "run `flow dependencies install` to bring it";
  if (listings.length > 0) return "correct its path in `flow.json`, or fetch the submodule that holds it";
  return (
    didYouMean(name, nearest?.names() ?? []) ??
    "list it in `flow.json`; if it is deployed, `flow dependencies install` brings it"
  );
}

/** A path is of no use with its middle left out. */
function quotePath(path: string): string {
  return path.length <= 400 ? `\`${path}\`` : quote(path);
}

export function notCadence(path: string, span: Span): Problem {
  const help = 'import a contract by its name, as `import "Name"`, or by the path of its .cdc file';
  return { code: "invalid-import", span, message: `${quote(path)} cannot be imported: it is not a .cdc file`, help };
}

export function notCadenceFile(path: string, span: Span): Problem {
  const note = "cadnum reads only .cdc files, so that a program from a stranger can show no other. Rename it.";
  return {
    ...unsupported("sources in files that do not end in .cdc", span, note),
    message: `${quotePath(path)} is not read, since it is not a .cdc file`,
  };
}

interface ParsedFile {
  readonly file: SourceFile;
  readonly statements: readonly ast.Statement[];
}

export function declaresAnother(name: string, span: Span, { file, statements }: ParsedFile): Problem {
  const declared = statements.flatMap((node) => ("name" in node ? [node.name] : []));
  const near = closestName(
    name,
    declared.map(({ text }) => text),
  );
  const other = declared.find(({ text }) => text === near) ?? declared[0];
  return {
    code: "not-declared",
    span,
    message: `${quotePath(file.path)} ${other ? `declares ${quote(other.text)}, and not` : "does not declare"} ${quote(name)}`,
    related: other && [{ span: other, text: "declared here" }],
    help: near && `did you mean ${quote(near)}?`,
  };
}

/** `cycle` starts with the file that the import at `span` leads back to. */
export function importCycle(cycle: readonly { readonly file: Pick<SourceFile, "path"> }[], span: Span): Problem {
  const paths = [...cycle, ...cycle.slice(0, 1)].map(({ file }) => file.path);
  const half = LONGEST_CYCLE / 2;
  const shown = paths.length > LONGEST_CYCLE ? [...paths.slice(0, half), "…", ...paths.slice(-half)] : paths;
  return {
    code: "invalid-import",
    span,
    message: `the imports form a cycle: ${shown.join(" → ")}`,
    label: "this closes it",
    notes: ["A contract is deployed after all that it imports, so none of these could be the first."],
    help: "move what they share into a contract of its own",
  };
}
