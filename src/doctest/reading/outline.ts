import { flowEventType } from "../../chain/flow-events.ts";
import { isBuiltIn } from "../../checker/builtins/prelude.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type { Example } from "../markdown/examples.ts";
import type { ExampleCode, ExampleStatement } from "./example-code.ts";
import { isTypeDeclaration } from "./shapes.ts";
import { outermost, type Token } from "./tokens.ts";

// Documentation shows declarations in outline: a type without its `init`, a function without its body.

export type Part = ast.Statement | ast.MemberDeclaration;

/** "// ...", "// rest of the code", "// initializer omitted". */
const OMISSION =
  /\.\.\.|…|\b(?:omitted|left out|brevity|not shown|rest of|(?:other|more|existing) (?:\w+ )?code|todo)\b/i;

const DECLARATION = /\b(?:fun|let|var|struct|resource|event|enum) +(\w+)/g;

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

/** A declaration and, however deep, its members. Outer ones come first. */
export function partsOf(root: Part): Part[] {
  const parts = [root];
  for (const part of parts) if (part.kind === "type") for (const member of part.members) parts.push(member);
  return parts;
}

export function nestedTypeNames({ node }: ExampleStatement): string[] {
  const members = node ? partsOf(node).slice(1) : [];
  return members.filter(isTypeDeclaration).map(({ name }) => name.text);
}

/** What the examples of a page, so far, leave out. */
export class Outlines {
  private readonly source: string;
  /** The offsets of the comments that say so, in order. */
  private readonly omissions: number[] = [];
  /** By the offset of their names. */
  private readonly types = new Map<number, ast.TypeDeclaration>();
  private declaredAnywhere: ReadonlySet<string> | undefined;

  constructor(source: string) {
    this.source = source;
  }

  add({ statements }: ExampleCode, tokens: readonly Token[]): void {
    for (const { kind, text, start } of tokens)
      if (kind === "comment" && OMISSION.test(text)) this.omissions.push(start);
    for (const part of statements.flatMap(({ recovered }) => partsOf(recovered)))
      if (part.kind === "type") this.types.set(part.name.start, part);
  }

  isAbridged({ start, end }: Span): boolean {
    const last = this.omissions.findLast((offset) => offset < end);
    return last !== undefined && last >= start;
  }

  /** `at` is where the page names the type. A tutorial shows it first, and then its members one by one. */
  mayHaveMember(at: number | undefined, name: string): boolean {
    const type = at === undefined ? undefined : this.types.get(at);
    return type !== undefined && (lacksInit(type) || this.isAbridged(type) || this.declares(name));
  }

  /** Anywhere on the page, also further down. */
  declares(name: string): boolean {
    this.declaredAnywhere ??= new Set(Array.from(this.source.matchAll(DECLARATION), ([, word = ""]) => word));
    return this.declaredAnywhere.has(name);
  }
}

export function lacksInit({ isInterface, members }: ast.TypeDeclaration): boolean {
  return (
    !isInterface && members.some(({ kind }) => kind === "field") && !members.some(({ kind }) => kind === "special")
  );
}

/** Whether it shows what Cadence, Flow or a library declares, and is no code to be run. */
export function describesApi(statement: ExampleStatement, { prose }: Example): boolean {
  const { node, declares, tokens } = statement;
  if (node?.kind === "variable" || node?.kind === "import") return false;
  const [keyword, name] = outermost(tokens).filter(({ text }) => !/^(?:access|view|[()])$/.test(text));
  // Some of Flow's events have parameters that no program could declare.
  const isUndeclarable = !node || tokens.some(({ text }) => text === "PublicKey" || text === "Capability");
  if (keyword?.text === "event" && isUndeclarable && flowEventType(name?.text ?? "")) return true;
  const isEmpty = keyword?.text === "fun" && tokens.at(-2)?.text === "{";
  if (!node && isEmpty && /\b(?:built-in|signature)/i.test(prose.before ?? "")) return true;
  return isListing(statement) || declares.some(isBuiltIn);
}

/** Whether it is a type that lists its functions without bodies, as the description of an API does. */
function isListing({ node }: ExampleStatement): boolean {
  const lacksBody = (member: Part): boolean => "definition" in member && member.definition.body === undefined;
  return (
    node !== undefined &&
    partsOf(node).some((part) => part.kind === "type" && !part.isInterface && part.members.some(lacksBody))
  );
}

export function functionOf(part: Part): ast.FunctionExpression | undefined {
  if ("definition" in part) return part.definition;
  return part.kind === "variable" && part.value.kind === "closure" ? part.value : undefined;
}
