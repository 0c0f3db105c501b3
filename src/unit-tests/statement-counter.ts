import type { SourceFile } from "../diagnostics/source-map.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { LineIndex } from "../diagnostics/span.ts";
import type { Compiler } from "../interpreter/compiler.ts";
import type { Variant } from "../interpreter/variant.ts";
import type * as ast from "../parser/ast.ts";
import { parse } from "../parser/parse.ts";
import { spannedParts } from "../parser/syntax-walk.ts";
import type { Library } from "../program/library.ts";
import { isCadencePath } from "../program/manifest.ts";
import { systemContractAt } from "../program/system-contracts.ts";
import type { Compiled } from "../values/values.ts";
import type { FileCoverage } from "./coverage.ts";

/** The statements of one text that have been compiled, by where they start in it. */
type Counts = Map<number, { count: number }>;

/** A file that was placed on a chain; or the sources of a script or a transaction, whose entry that is. */
type Origin = SourceFile | SourceMap;

/** Counts how often each statement runs. Compiled code outlives a test file, so the counts are taken out after each. */
export class StatementCounter {
  private readonly origins = new Map<Origin, Counts>();
  private readonly statementLines = new WeakMap<Origin, readonly number[]>();

  readonly variant: Variant = {
    statement: (compiler, node, ordinary) => this.counted(compiler, node, ordinary()),
    test: (compiler, node, code) => this.counted(compiler, node, code),
  };

  /** What has run since the last time, of the project's files. `own` is the test file, which does not count. */
  take(library: Library, own: SourceMap): FileCoverage[] {
    this.origins.delete(own);
    return [...this.origins].flatMap(([origin, counts]) => {
      const subject = [...counts.values()].some(({ count }) => count > 0) ? subjectOf(origin, library) : undefined;
      if (subject === undefined) return [];
      const { file, start, statements, isContract } = subject;
      const index = new LineIndex(file.text);
      const lines = this.statementLines.get(origin) ?? startsIn(statements()).map((at) => index.lineAt(at - start));
      this.statementLines.set(origin, lines);
      const hits: FileCoverage["hits"] = Object.fromEntries(lines.map((line) => [line, 0]));
      for (const [at, counter] of counts) {
        const line = index.lineAt(at);
        // `flow test` also counts a `before(…)` and a local function, once they have run.
        if (counter.count > 0) hits[line] = (hits[line] ?? 0) + counter.count;
        counter.count = 0;
      }
      return [{ path: file.path, isContract, hits }];
    });
  }

  private counted<Result>({ sources }: Compiler, { start }: Span, code: Compiled<Result>): Compiled<Result> {
    const file = sources.fileAt(start);
    const counts: Counts = this.origins.get(file ?? sources) ?? new Map();
    this.origins.set(file ?? sources, counts);
    const at = start - (file?.start ?? 0);
    const counter = counts.get(at) ?? { count: 0 };
    counts.set(at, counter);
    return (frame) => {
      counter.count++;
      return code(frame);
    };
  }
}

interface Subject {
  readonly file: SourceFile;
  /** Where the spans of its statements start. */
  readonly start: number;
  readonly statements: () => readonly ast.Statement[];
  readonly isContract: boolean;
}

/** `undefined` for Flow's own contracts, and for code that a test has put together from strings. */
function subjectOf(origin: Origin, { store, placements }: Library): Subject | undefined {
  if (origin instanceof SourceMap) {
    const file = store.fileWith(origin.entry);
    return file && { file, start: 0, statements: () => parse(file.text).program?.statements ?? [], isContract: false };
  }
  const unit = placements.unitOf(origin);
  const file = store.fileWith(origin.text);
  if (unit === undefined || file === undefined) return undefined;
  const contract = unit.statements.find((node) => node.kind === "type" && node.category === "contract");
  const name = contract?.kind === "type" ? contract.name.text : undefined;
  if (name !== undefined && systemContractAt(unit.addressOf(name), name)) return undefined;
  // Two paths may hold one text.
  const own = isCadencePath(origin.path) ? origin : file;
  return { file: own, start: origin.start, statements: () => unit.statements, isContract: name !== undefined };
}

const STATEMENT_KINDS: ReadonlySet<string | undefined> = new Set<ast.Statement["kind"]>([
  "variable",
  "emit",
  "remove",
  "expression",
  "assignment",
  "swap",
  "if",
  "guard",
  "while",
  "for",
  "switch",
  "return",
  "break",
  "continue",
]);

/** Where each thing starts that `flow test` counts as a statement. */
function startsIn(topLevel: readonly ast.Statement[]): number[] {
  const outermost = new Set<object>(topLevel);
  return [...spannedParts(topLevel)].flatMap((part) => {
    const own = STATEMENT_KINDS.has(part.kind) && !outermost.has(part) ? [part] : [];
    return [...own, ...testsIn(part as ast.Statement | ast.Expression)].map(({ start }) => start);
  });
}

function testsIn(node: ast.Statement | ast.Expression): Span[] {
  if (node.kind === "if") return node.branches.slice(1).map(({ test }) => test);
  if (node.kind !== "closure" && node.kind !== "transaction") return [];
  return [...node.preconditions, ...(node.postconditions ?? [])].flatMap((each) =>
    each.kind === "test" ? each.test : [],
  );
}
