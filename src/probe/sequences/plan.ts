import type { Blockchain } from "../../chain/blockchain.ts";
import type { FunctionDeclaration, Variable } from "../../checker/tree.ts";
import { type Diagnostic, Locator, toDiagnostics } from "../../diagnostics/diagnostic.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { isInconclusive } from "../../diagnostics/problem.ts";
import { PRELUDE_FILE } from "../../diagnostics/source-map.ts";
import { encloses, NOWHERE, type Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { parse } from "../../parser/parse.ts";
import { typeName } from "../../types/names.ts";
import { BOOL, type Parameter, VOID } from "../../types/types.ts";
import { blamingComment, Comments, malformed } from "../comments.ts";
import type { Domain } from "../inputs/domain.ts";
import { narrowed } from "../inputs/ranges.ts";
import { helpWithName, namesIn } from "../names.ts";
import type { ProbeOptions } from "../options.ts";
import { type Located, ProbeError } from "../report.ts";
import { showLine } from "../showing.ts";
import { type Action, Harness, type HarnessSource } from "./harness.ts";
import { actionDomain } from "./parameters.ts";

/** What to search a test file for. */
export interface SequencePlan {
  readonly source: HarnessSource;
  readonly actions: readonly Action[];
  readonly invariants: readonly Variable[];
  /** All its actions and invariants, whichever were asked for. */
  readonly declared: readonly { readonly name: string; readonly parameters: readonly Parameter[] }[];
  /** Why it cannot be run, if it cannot. */
  readonly diagnostics: Diagnostic[];
  readonly place: (span: Span) => Located;
  readonly text: (span: Span) => string;
  /** False for the test file, its helpers, the transactions that they send, and what is built in. */
  readonly isInContract: (span: Span) => boolean;
}

const isAction = (name: string): boolean => name.startsWith("action");
const isInvariant = (name: string): boolean => name.startsWith("invariant");

/** Whether it is a test file with an action or an invariant. */
export function isHarness(text: string): boolean {
  if (!/\bfun\s+(action|invariant)/.test(text) || !/\bimport\s+"?Test\b/.test(text)) return false;
  const statements = parse(text).program?.statements ?? [];
  return statements.some(
    (node) => node.kind === "function" && (isAction(node.name.text) || isInvariant(node.name.text)),
  );
}

/** Throws a `ProbeError` for all that would make a search pointless. To know that, it runs `setup` and asks each invariant. */
export function planSequences(source: HarnessSource, options: ProbeOptions): SequencePlan {
  const harness = new Harness(source);
  const { sources, program } = harness.file.entry;
  const locator = new Locator(sources);
  const others = [
    ...harness.file.helpers(),
    ...harness.file.entry.imports.nodes.flatMap(({ unit }) => (source.codebase.library.isBuiltIn(unit) ? unit : [])),
  ];
  const isInContract = ({ start }: Span): boolean => {
    const file = sources.fileAt(start);
    return file !== undefined && file !== PRELUDE_FILE && others.every((unit) => unit.file !== file);
  };
  const common = {
    source,
    isInContract,
    place: (span: Span) => locator.place(span),
    text: (span: Span) => sources.text(span),
  };
  const unusable = (problems: readonly Problem[]): SequencePlan => ({
    ...common,
    actions: [],
    invariants: [],
    declared: [],
    diagnostics: toDiagnostics(sources, problems),
  });
  const errors = harness.file.errors();
  if (errors.length > 0 || program === undefined)
    return unusable(errors.length > 0 ? errors : harness.file.entry.problems);

  const functions = program.statements.filter((each): each is FunctionDeclaration => each.kind === "function");
  const [actions, invariants] = [isAction, isInvariant].map((is) =>
    functions.filter(({ variable }) => is(variable.name)),
  ) as [FunctionDeclaration[], FunctionDeclaration[]];
  const name = source.path === undefined ? "" : source.codebase.library.store.shown(source.path);
  const file = name === "" ? "the test file" : name;
  if (actions.length === 0)
    throw new ProbeError(`${file} has an invariant, but no action`, "add functions whose names start with `action`");
  if (invariants.length === 0 && !options.failOn?.length)
    throw new ProbeError(
      `${file} has an action, but no invariant`,
      "add a function whose name starts with `invariant`",
    );
  invariants.forEach(checkInvariant);
  const comments = new Comments(sources, name);
  checkComments(comments, actions);
  const at = ({ span, message }: Problem): string => {
    const { file: other = name, line } = locator.place(span);
    return `at ${showLine(other, line)}: ${message}`;
  };
  const failure = harness.setUp();
  if (failure && isInconclusive(failure)) return unusable([failure]);
  if (failure) throw new ProbeError(`the \`setup\` of ${file} fails ${at(failure)}`);
  const { chain } = harness.execution.emulator;
  const plan = {
    ...common,
    actions: chosen(actions, options).map((action) => actionOf(action, chain, comments, options)),
    invariants: chosen(invariants, options).map(({ variable }) => variable),
    declared: [...actions, ...invariants].map(({ variable, value }) => ({
      name: variable.name,
      parameters: value.type.parameters,
    })),
    diagnostics: [],
  };

  for (const invariant of plan.invariants) {
    const answer = harness.ask(invariant.name);
    if (answer === true) continue;
    if (answer !== false && isInconclusive(answer)) return unusable([answer]);
    throw new ProbeError(
      `${quote(invariant.name)} ${answer === false ? "is false" : "fails"} straight after \`setup\`${answer === false ? "" : `, ${at(answer)}`}`,
      "an invariant must hold before any action has run",
    );
  }
  return plan;
}

export function propertyInHarness(): ProbeError {
  return new ProbeError("a test file has no properties", "write it as a function whose name starts with `invariant`");
}

/** Those that are named or, if none is, all. */
function chosen(all: readonly FunctionDeclaration[], options: ProbeOptions): readonly FunctionDeclaration[] {
  const named = all.filter(({ variable }) => namesIn(options).includes(variable.name));
  return named.length > 0 ? named : all;
}

function checkInvariant({ variable, value: { type } }: FunctionDeclaration): void {
  if (type.parameters.length === 0 && (type.returns === BOOL || type.returns === VOID)) return;
  throw new ProbeError(`the invariant ${quote(variable.name)} must take no parameters, and return a Bool or nothing`);
}

function checkComments(comments: Comments, actions: readonly FunctionDeclaration[]): void {
  for (const comment of comments.inFileOf(NOWHERE)) {
    if (comment.kind === "property") {
      const { message, help } = propertyInHarness();
      throw malformed(comment, message, help);
    }
    const action = actions.find(({ variable }) => encloses(comment.covers, variable.span));
    if (action === undefined) throw malformed(comment, "what stands below it is no action");
    const names = action.value.parameters.map(({ name }) => name);
    if (!names.includes(comment.name))
      throw malformed(
        comment,
        `${quote(action.variable.name)} has no parameter ${quote(comment.name)}`,
        helpWithName(comment.name, names, "parameters"),
      );
  }
}

function actionOf(
  { variable, value }: FunctionDeclaration,
  chain: Blockchain,
  comments: Comments,
  { ranges = {} }: ProbeOptions,
): Action {
  const domains = value.parameters.map(({ name, type }): Domain => {
    const whole = actionDomain(type, value, chain);
    if (whole === undefined)
      throw new ProbeError(
        `the parameter ${quote(name)} of ${quote(variable.name)} has the type ${quote(typeName(type))}, whose values cannot be made`,
        "take a number with a range instead, and let it choose among values that `setup` has made",
      );
    const comment = comments.rangeAt(variable.span, name);
    const commented = comment ? blamingComment(comment, () => narrowed(name, whole, comment.range)) : whole;
    return Object.hasOwn(ranges, name) ? narrowed(name, whole, String(ranges[name])) : commented;
  });
  return { name: variable.name, variable, domains };
}
