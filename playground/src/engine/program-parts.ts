import { LineIndex } from "../../../src/diagnostics/span.ts";
import type { Files, Span } from "../../../src/index.ts";
import type { Statement } from "../../../src/parser/ast.ts";
import { parse } from "../../../src/parser/parse.ts";
import type { IsOwn } from "./own-text.ts";

// One text in the editor may hold what would be several files. Each is run as the whole text with the rest blanked out,
// so that every position that the library reports is a position in the editor.

/** A stretch of the program that would be a file of its own. */
export interface Part extends Span {
  readonly kind: "contract" | "transaction" | "script" | "snippet" | "tests";
  /** "Contract `Pool`", or "Transaction 2". */
  readonly title: string;
  /** The contract's name. Empty for any other part. */
  readonly name: string;
  readonly statements: readonly Statement[];
  /** The first line of the statement that makes it what it is. */
  readonly head: Span & { readonly line: number };
}

type Role = Exclude<Part["kind"], "snippet"> | "import" | "declaration" | "variable" | "statement";
type Group = { readonly kind: Part["kind"]; readonly statements: Statement[]; readonly main: Statement };

const TITLES = { transaction: "Transaction", script: "Script", snippet: "Snippet" };

/** `undefined` for a program that runs as one file: it has no transaction, and needs no chain of its own. */
export function splitProgram(source: string): Part[] | undefined {
  const statements = parse(source).program?.statements ?? [];
  const roles = statements.map((node) => roleOf(node, source));
  const count = (role: Role): number => roles.filter((each) => each === role).length;
  const contracts = statements.flatMap((node, index) =>
    roles[index] === "contract" ? contractName(node, source) : [],
  );
  const importsOwn = statements.flatMap(importedNames).some((name) => contracts.includes(name));
  const hasTests = contracts.length > 0 && count("tests") > 0;
  if (count("transaction") === 0 && count("script") < 2 && !importsOwn && !hasTests) return undefined;

  const groups = groupsOf(statements, (node) => roleOf(node, source));
  const lines = new LineIndex(source);
  const lineEnd = (offset: number): number => offset + source.slice(offset).search(/\n|$/);
  // A comment goes with the line that it ends, or else with what follows it.
  const ends = groups.map(({ statements: own }, index) => {
    const next = groups[index + 1]?.statements[0];
    return next ? Math.min(lineEnd(own.at(-1)?.end ?? 0), next.start) : source.length;
  });
  return groups.map(({ kind, statements: own, main }, index) => {
    const name = kind === "contract" ? contractName(main, source) : "";
    const alike = groups.filter((each) => each.kind === kind);
    const number = alike.length > 1 ? ` ${alike.findIndex((each) => each.main === main) + 1}` : "";
    return {
      kind,
      name,
      title: kind === "contract" ? `Contract \`${name}\`` : kind === "tests" ? "Test file" : TITLES[kind] + number,
      statements: own,
      start: ends[index - 1] ?? 0,
      end: ends[index] ?? 0,
      head: { start: main.start, end: Math.min(main.end, lineEnd(main.start)), line: lines.lineAt(main.start) },
    };
  });
}

/**
 * Each contract, transaction and `main` makes a group, and takes the imports and helpers before it. Until it comes they are
 * `pending`. Statements that would not be allowed in its file make a snippet instead.
 */
function groupsOf(statements: readonly Statement[], role: (node: Statement) => Role): Group[] {
  const groups: Group[] = [];
  let pending: Statement[] = [];
  const close = (kind: Part["kind"], own: Statement[], main: Statement | undefined): void => {
    if (main) groups.push({ kind, statements: own, main });
  };
  /** Takes from what is pending all that does not belong to the part that comes next. */
  const settle = (next: Part["kind"] | undefined): void => {
    const previous = groups.at(-1);
    // Helpers may follow a script or a transaction, up to the next import or the end.
    const isBounded = next === undefined || pending.some((node) => role(node) === "import");
    if (isBounded && (previous?.kind === "script" || previous?.kind === "transaction")) {
      const others = pending.findIndex((node) => role(node) !== "declaration");
      const isSnippet = pending.some((node) => role(node) === "statement");
      if (!isSnippet) previous.statements.push(...pending.splice(0, others < 0 ? pending.length : others));
    }
    const isLoose = (node: Statement): boolean =>
      next === undefined || role(node) === "statement" || (role(node) === "variable" && next !== "script");
    const snippet = pending.splice(0, pending.findLastIndex(isLoose) + 1);
    close("snippet", snippet, snippet.find((node) => role(node) !== "import") ?? snippet[0]);
  };
  for (const [index, node] of statements.entries()) {
    const kind = role(node);
    if (kind === "contract" || kind === "transaction" || kind === "script" || kind === "tests") {
      settle(kind);
      close(kind, [...pending, ...(kind === "tests" ? statements.slice(index) : [node])], node);
      pending = [];
      if (kind === "tests") break;
    } else pending.push(node);
  }
  settle(undefined);
  return groups;
}

/** The first words of a declaration. They are read from the text, since one that is being typed does not parse. */
const HEAD = /^(?:access\s*\([^)]*\)\s*)?(?:view\s+)?(\w*)\s*(?:interface\s+)?(\w*)/;

function roleOf(node: Statement, source: string): Role {
  if (node.kind === "import") return importedNames(node).includes("Test") ? "tests" : "import";
  if (node.kind === "pragma") return "declaration";
  if (node.kind === "expression" || node.kind === "assignment") return "statement";
  const [, keyword = "", name] = HEAD.exec(source.slice(node.start, node.end)) ?? [];
  if (keyword === "contract" || keyword === "transaction" || keyword === "import") return keyword;
  if (keyword === "fun" && name === "main") return "script";
  if (keyword === "let" || keyword === "var") return "variable";
  return /^(fun|struct|resource|enum|event|entitlement|attachment)$/.test(keyword) ? "declaration" : "statement";
}

function contractName({ start, end }: Statement, source: string): string {
  return HEAD.exec(source.slice(start, end))?.[2] ?? "";
}

export function importedNames(node: Statement): string[] {
  if (node.kind !== "import") return [];
  const { names, location } = node;
  return names.length > 0 || location.kind === "address" ? names.map(({ name }) => name.text) : [location.text];
}

/** The source with all but these spans, which are in order, turned into white space. */
export function keepOnly(source: string, spans: readonly Span[]): string {
  let text = "";
  for (const { start, end } of spans)
    text += source.slice(text.length, start).replace(/[^\n]/g, " ") + source.slice(start, end);
  return text;
}

/**
 * The source with the folders taken out of its imports, and every position as it was. To the library `../A.cdc` and
 * `A.cdc` would be two contracts, each with a state of its own.
 */
function withoutFolders(source: string, parts: readonly Part[]): string {
  let text = "";
  for (const node of parts.flatMap(({ statements }) => statements)) {
    if (node.kind !== "import" || node.location.kind !== "string") continue;
    const { start, end } = node.location;
    const shortened = source.slice(start, end).replace(/^".*\//, '"');
    text += source.slice(text.length, start) + shortened.padStart(end - start);
  }
  return text + source.slice(text.length);
}

export interface PartsProject {
  /** The program's text, with imports that lead to these files. Parts are run from this, and not from the original. */
  readonly source: string;
  readonly files: Files;
  readonly isOwn: IsOwn;
}

/** The project that the contracts make. An import finds one by its name, or by any path that ends in `Name.cdc`. */
export function projectOf(source: string, parts: readonly Part[]): PartsProject {
  const contracts = parts.filter(({ kind }) => kind === "contract").toReversed();
  const text = withoutFolders(source, parts);
  const texts = new Map(contracts.map((part) => [`${part.name}.cdc`, keepOnly(text, [part])]));
  // A test file deploys only what has a `testing` alias.
  const aliases = parts.some(({ kind }) => kind === "tests") ? { testing: "0000000000000007" } : {};
  const listed = contracts.map(({ name }) => [name, { source: `${name}.cdc`, aliases }]);
  const manifest = JSON.stringify({ contracts: Object.fromEntries(listed) });
  const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
  return {
    source: text,
    files: (path) => (path === "flow.json" ? manifest : texts.get(baseName(path))),
    isOwn: (file) => file === undefined || texts.has(baseName(file)),
  };
}

/** In the order in which they run: each contract after those that it imports, and then the rest as they stand. */
export function inRunningOrder(parts: readonly Part[]): Part[] {
  const contracts = parts.filter(({ kind }) => kind === "contract");
  const [seen, ordered] = [new Set<Part>(), new Set<Part>()];
  const visit = (part: Part): void => {
    if (seen.has(part)) return;
    seen.add(part);
    const imported = part.statements.flatMap(importedNames);
    for (const other of contracts) if (imported.includes(other.name)) visit(other);
    ordered.add(part);
  };
  for (const part of contracts) visit(part);
  return [...new Set([...ordered, ...parts])];
}
