import { NOWHERE, type Span, spanOf } from "../../diagnostics/span.ts";
import { plural, quote, withArticle } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import { addressDigits } from "../../types/names.ts";
import { contractIn, type Declaration, isInterface, kindOf, membersOf, nestedIn, removalsIn } from "./declarations.ts";
import { dotted, isKept, type Versions, written } from "./written-types.ts";

// An update runs no `init` and rewrites nothing in storage, so it must leave every stored value readable.

export interface Incompatibility {
  /** In the updated source. */
  readonly span: Span;
  readonly message: string;
  /** Cadence's wording, which tests match on. */
  readonly phrase: string;
}

export interface UpdateOptions {
  readonly name: string;
  readonly address: bigint;
  /** The address that an import leads to. */
  addressOf(name: string, location: ast.ImportLocation): bigint | undefined;
}

/** Every reason why Cadence would not let the one program replace the other, in Cadence's order. */
export function refuseUpdate(
  old: readonly ast.Statement[],
  updated: readonly ast.Statement[],
  options: UpdateOptions,
): Incompatibility[] {
  const [before, after] = [contractIn(old), contractIn(updated)];
  if (before === undefined || after === undefined) {
    const place = `${quote(options.name)} at 0x${addressDigits(options.address)}`;
    const message = `the ${before ? "new" : "deployed"} code of ${place} declares no contract`;
    return [incompatibility(updated[0] ?? NOWHERE, message, "cannot find any contract or contract interface")];
  }
  const [oldImports, updatedImports] = [importsOf(old, options), importsOf(updated, options)];
  return [...compare(before, after, { contract: after.name.text, oldImports, updatedImports })];
}

function importsOf(statements: readonly ast.Statement[], options: UpdateOptions): Map<string, string> {
  const imports = new Map<string, string>();
  const add = (name: string, alias: string, location: ast.ImportLocation): void => {
    const address = options.addressOf(name, location);
    if (address !== undefined) imports.set(alias, `A.${addressDigits(address)}.${name}`);
  };
  for (const statement of statements) {
    // `import Crypto` names no address, wherever the contract may lie.
    if (statement.kind !== "import" || statement.location.kind === "identifier") continue;
    const { names, location } = statement;
    if (names.length === 0 && location.kind === "string") add(location.text, location.text, location);
    for (const { name, alias } of names) add(name.text, (alias ?? name).text, location);
  }
  return imports;
}

function incompatibility(span: Span, message: string, phrase: string): Incompatibility {
  return { span: spanOf(span), message, phrase };
}

function change(old: ast.TypeSyntax, updated: ast.TypeSyntax): string {
  const [from, to] = [written(old), written(updated)];
  return from === to ? `to a ${quote(to)} that is imported from elsewhere` : `from ${quote(from)} to ${quote(to)}`;
}

function* compare(old: Declaration, updated: Declaration, versions: Versions): Iterable<Incompatibility> {
  const [name, was, is] = [old.name.text, kindOf(old), kindOf(updated)];
  if (was !== is) {
    const message = `${quote(name)} is ${withArticle(was)}, and cannot become ${withArticle(is)}`;
    yield incompatibility(updated.name, message, `trying to convert ${was} \`${name}\` to a ${is}`);
    return;
  }
  if (old.kind === "event" || updated.kind === "event") return;
  if (name !== updated.name.text) {
    const phrase = `name mismatch: got \`${updated.name.text}\`, expected \`${name}\``;
    yield incompatibility(updated.name, `an update cannot rename ${quote(name)}`, phrase);
  }
  yield* compareFields(old, updated, versions);
  yield* compareNested(old, updated, versions);
  yield* compareCases(old, updated);
  // Cadence lets an interface drop a conformance.
  if (!isInterface(old)) yield* compareConformances(old, updated, versions);
  if (old.base && updated.base && !isKept(old.base, updated.base, versions)) {
    const phrase = `incompatible types. expected \`${dotted(old.base)}\`, found \`${dotted(updated.base)}\``;
    yield incompatibility(
      updated.base,
      `the base of ${quote(name)} cannot change ${change(old.base, updated.base)}`,
      phrase,
    );
  }
}

function* compareFields(old: Declaration, updated: Declaration, versions: Versions): Iterable<Incompatibility> {
  const fieldsOf = (declaration: Declaration) => membersOf(declaration).filter((member) => member.kind === "field");
  const stored = new Map(fieldsOf(old).map(({ name, annotation }) => [name.text, annotation.type]));
  const owner = updated.name.text;
  for (const { name, annotation } of fieldsOf(updated)) {
    const type = stored.get(name.text);
    if (type === undefined) {
      const message = `${quote(owner)} cannot gain the field ${quote(name.text)}, which its stored values lack`;
      yield incompatibility(name, message, `found new field \`${name.text}\` in \`${owner}\``);
    } else if (!isKept(type, annotation.type, versions)) {
      const message = `the field ${quote(name.text)} of ${quote(owner)} cannot change ${change(type, annotation.type)}`;
      yield incompatibility(annotation, message, `mismatching field \`${name.text}\` in \`${owner}\``);
    }
  }
}

function* compareNested(old: Declaration, updated: Declaration, versions: Versions): Iterable<Incompatibility> {
  const removed = new Set<string>();
  for (const { call, name } of removalsIn(updated)) {
    if (name !== undefined) removed.add(name);
    else yield malformedRemoval(call);
  }
  for (const name of new Set(removalsIn(old).map((removal) => removal.name))) {
    if (name === undefined || removed.has(name)) continue;
    const message = `${quote(`#removedType(${name})`)} must stay for ever`;
    yield incompatibility(updated.name, message, `missing #removedType pragma for ${name}`);
  }

  const unmatched = new Map(nestedIn(old).map((nested) => [nested.name.text, nested]));
  for (const nested of nestedIn(updated)) {
    const name = nested.name.text;
    if (removed.has(name)) {
      const phrase = `cannot declare ${name}, type has been removed with a #removedType pragma`;
      yield incompatibility(nested, `${quote(name)} is marked as removed, so its name cannot be used`, phrase);
    }
    const earlier = unmatched.get(name);
    if (earlier) yield* compare(earlier, nested, versions);
    unmatched.delete(name);
  }

  for (const [name, gone] of [...unmatched].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (removed.has(name) && !isInterface(gone)) continue;
    const message = isInterface(gone)
      ? `the interface ${quote(name)} can never be removed`
      : `${quote(name)} can be removed only with ${quote(`#removedType(${name})`)} in its place`;
    yield incompatibility(updated.name, message, `missing ${kindOf(gone)} declaration \`${name}\``);
  }
}

function malformedRemoval(call: ast.Call): Incompatibility {
  // The checker lets a pragma take little but names and strings.
  const given = call.arguments.map(({ value }) =>
    value.kind === "identifier" ? value.text : value.kind === "string" ? JSON.stringify(value.value) : "…",
  );
  const phrase = `invalid #removedType pragma: removedType(${given.join(", ")})`;
  return incompatibility(call, "`#removedType` takes the name of one type", phrase);
}

function* compareCases(old: Declaration, updated: Declaration): Iterable<Incompatibility> {
  const casesOf = (declaration: Declaration) => membersOf(declaration).filter((member) => member.kind === "case");
  const [before, after, name] = [casesOf(old), casesOf(updated), updated.name.text];
  if (after.length < before.length) {
    const phrase = `missing cases in enum \`${name}\`: expected ${before.length} or more, found ${after.length}`;
    yield incompatibility(updated.name, `${quote(name)} must keep its ${plural(before.length, "case")}`, phrase);
    return;
  }
  for (const [index, found] of after.entries()) {
    const expected = before[index]?.name.text;
    if (expected === undefined || expected === found.name.text) continue;
    const message = `the raw value ${index} of ${quote(name)} belongs to ${quote(expected)}; a new case goes last`;
    yield incompatibility(
      found,
      message,
      `mismatching enum case: expected \`${expected}\`, found \`${found.name.text}\``,
    );
  }
}

/** Cadence names only the first that is missing. An enum's raw type counts as one. */
function* compareConformances(
  old: ast.TypeDeclaration,
  updated: ast.TypeDeclaration,
  versions: Versions,
): Iterable<Incompatibility> {
  const lost = old.conformances.find((each) => !updated.conformances.some((other) => isKept(each, other, versions)));
  if (lost === undefined) return;
  const name = updated.name.text;
  const account = versions.oldImports.get(lost.name.text)?.replace(/[^.]+$/, "") ?? "";
  const duty = old.category === "enum" ? "keep the raw type" : "go on conforming to";
  const phrase = `conformances do not match in \`${name}\`: missing \`${account}${dotted(lost)}\``;
  yield incompatibility(updated.name, `${quote(name)} must ${duty} ${quote(account + dotted(lost))}`, phrase);
}
