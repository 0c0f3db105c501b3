import type { Program } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { resolvePath } from "../../program/paths.ts";
import { Unit } from "../../program/unit.ts";
import { contractOf, type DeclaredType } from "../../types/declared.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import type { PageState } from "./page-state.ts";
import { fragment, type WhyUnknown } from "./results.ts";

// Errors that come of where cadnum has put an example, and not of the example.

/** Code that is denied access may be an excerpt from inside the contract, or from another in its account. */
export function whyInsideContract(
  { code, span }: Problem,
  { recovered: node }: ExampleStatement,
  example: ExampleCode,
  program: Program | undefined,
): WhyUnknown | undefined {
  if (code !== "access-denied" || example.transactions.length > 0) return undefined;
  let use: Privilege | undefined;
  walk(program?.statements ?? [], (each, parent) => {
    if (each.start <= span.start && span.end <= each.end) use = privilegeOf(each, parent) ?? use;
  });
  const contract = contractOf(use?.owner);
  if (!use || !contract) return undefined;
  if (use.isOfAccount) return fragment(`it belongs to a contract in the account of ${quote(contract.name)}`);
  const isImported = example.statements.some(
    ({ recovered, declares }) => recovered.kind === "import" && declares.includes(contract.name),
  );
  const isMember = node.kind === "function" || (node.kind === "type" && node.category !== "contract");
  const hasSelf = example.statements.some(({ tokens }) => tokens.some(({ text }) => text === "self"));
  const mayBeInside = !isImported && (isMember || (hasSelf && node.kind !== "type"));
  return mayBeInside ? fragment(`it is an excerpt from inside ${quote(contract.name)}`) : undefined;
}

/** A use of a type that only its own contract may make or, with `isOfAccount`, any contract in the same account. */
interface Privilege {
  readonly owner: DeclaredType;
  readonly isOfAccount: boolean;
}

function privilegeOf(node: Node, parent: Node | undefined): Privilege | undefined {
  if (node.kind === "construction") return { owner: node.composite, isOfAccount: false };
  if (node.kind === "emit") return privilegeOf(node.event, node);
  if (node.kind !== "field" && node.kind !== "method") return undefined;
  const { owner, access } = node.member;
  if (parent?.kind === "assignment" && parent.target === node) return { owner, isOfAccount: false };
  const isPrivate = access.level === "self" || access.level === "contract" || access.level === "account";
  return isPrivate ? { owner, isOfAccount: access.level === "account" } : undefined;
}

/** What another version of a contract could mend, in code that uses it. */
const DEPENDS_ON_VERSION = new Set<Problem["code"]>([
  "unknown-member",
  "not-declared",
  "argument-count",
  "argument-label",
  "access-denied",
  "invalid-conformance",
]);

/** `Name.cdc` beside a page is found by its name alone. Nothing says that it is the version which the page means. */
export function whyStaleFile(problem: Problem, { tokens }: ExampleStatement, state: PageState): WhyUnknown | undefined {
  if (/\.cdc$/i.test(state.path)) return undefined;
  const { imports } = state.workspace;
  const { store } = imports.library;
  const file = state.sources.fileAt(problem.span.start);
  for (const { request, target } of imports.links) {
    const { name = "", location } = request;
    const isBeside =
      target instanceof Unit && target.file.path === store.shown(resolvePath(imports.folder, `${name}.cdc`));
    const isByPath = location.kind === "string" && location.text !== name;
    if (!isBeside || isByPath || imports.listedNames().includes(name) || state.story.contracts.byName.has(name))
      continue;
    const isUsed = problem.message.includes(name) || tokens.some(({ text }) => text === name);
    if (file === target.file || (isUsed && DEPENDS_ON_VERSION.has(problem.code)))
      return fragment(`it does not fit ${quote(`${name}.cdc`)} beside the page, which may be another version`);
  }
  return undefined;
}
