import type { Variable } from "../checker/tree.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { CompositeType, DeclaredType, Member } from "../types/declared.ts";
import { typeName } from "../types/names.ts";
import { type FunctionType, type Parameter, type Type, unknownIn } from "../types/types.ts";
import { type Domain, domainOf, type Input, showDatum } from "./inputs/domain.ts";
import type { Example, UnfitParameter } from "./report.ts";

/** A function that a file declares. */
export interface Declared {
  readonly name: string;
  /** Of its name. */
  readonly span: Span;
}

export interface Skipped extends Declared {
  readonly skipped: string;
  readonly unfit?: UnfitParameter;
  readonly signature?: FunctionType;
}

/** A function that a probe can call. */
export interface Subject extends Declared {
  readonly callee: Callee;
  readonly signature: FunctionType;
  /** For a struct's method, those of its `init` and then its own. */
  readonly parameters: readonly Parameter[];
  readonly domains: readonly Domain[];
}

type Callee =
  | { readonly kind: "function"; readonly variable: Variable }
  | { readonly kind: "contract" | "struct"; readonly owner: CompositeType; readonly name: string };

/** In the order of the file. */
export function functionsOf(file: OpenedFile): (Subject | Skipped)[] {
  return [...file.functions().map(ofTopLevel), ...file.types().flatMap(ofType)].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function ofTopLevel({ name, span, found }: ReturnType<OpenedFile["functions"]>[number]): Subject | Skipped {
  if ("code" in found) return { name, span, skipped: found.message };
  return subjectOf({ name, span }, { kind: "function", variable: found }, found.type, []);
}

function ofType(owner: DeclaredType): (Subject | Skipped)[] {
  const nested = [...owner.nested.values()].flatMap((type) =>
    type.kind === "composite" || type.kind === "interface" ? ofType(type) : [],
  );
  const own = [...owner.members.values()].filter(
    ({ kind, hasStatements }) => kind === "function" && (hasStatements || owner.kind === "composite"),
  );
  return [...own.map((member) => ofMember(owner, member)), ...nested];
}

function ofMember(owner: DeclaredType, { name, span, type }: Member): Subject | Skipped {
  const declared = { name: `${owner.qualifiedName}.${name}`, span };
  if (owner.kind === "interface") return { ...declared, skipped: "it belongs to an interface" };
  if (owner.category === "contract") return subjectOf(declared, { kind: "contract", owner, name }, type, []);
  if (owner.category !== "struct") return { ...declared, skipped: `it belongs to a ${owner.category}` };
  return subjectOf(declared, { kind: "struct", owner, name }, type, owner.constructorType.parameters);
}

function subjectOf(
  declared: Declared,
  callee: Callee,
  signature: Type,
  ofInit: readonly Parameter[],
): Subject | Skipped {
  if (signature.kind !== "function") {
    return { ...declared, skipped: unknownIn(signature)?.cause?.message ?? "its signature has an error" };
  }
  const parameters = [...ofInit, ...signature.parameters];
  const domains: Domain[] = [];
  for (const [index, { name = "", type }] of parameters.entries()) {
    const domain = domainOf(type);
    if (domain === undefined) {
      const isOfInit = index < ofInit.length;
      const whose = isOfInit ? `the parameter ${quote(name)} of its \`init\`` : `its parameter ${quote(name)}`;
      const unfitType = unknownIn(type) ? undefined : typeName(type);
      const skipped = `${whose} has ${unfitType ? `the type ${quote(unfitType)}` : "a type that cadnum does not know"}`;
      return { ...declared, signature, skipped, unfit: { type: unfitType ?? "unknown", ofInit: isOfInit } };
    }
    domains.push(domain);
  }
  return { ...declared, callee, signature, parameters, domains };
}

export function exampleOf({ name, callee, signature, parameters, domains }: Subject, input: Input): Example {
  const args = domains.map((domain, index) => showDatum(domain, input[index] ?? null));
  const written = parameters.map(({ label, name }, index) =>
    label === "_" ? args[index] : `${label ?? name}: ${args[index]}`,
  );
  const own = written.splice(parameters.length - signature.parameters.length).join(", ");
  const target =
    callee.kind === "struct" ? `${callee.owner.qualifiedName}(${written.join(", ")}).${callee.name}` : name;
  return { args, call: `${target}(${own})` };
}

/** Why a function could not be run, to follow "as". */
export function describeObstacle(file: OpenedFile, { code, feature, message, help, span }: Problem): string {
  const place = file.place(span);
  const where = place.file === undefined ? `line ${place.line}` : `${place.file}:${place.line}`;
  if (code !== "unsupported")
    return `${OUTCOME_OF_CODE[code] === "type-error" ? "it has an error" : "it stops"} at ${where}: ${message}`;
  const flag = /--(set [^`]*|block-\w+)/.exec(help ?? "")?.[0];
  const reason = message === `cadnum does not support ${feature}` ? `it needs ${feature}` : message;
  return flag ? `${reason} (give ${quote(flag)})` : reason;
}
