import { findInPrelude } from "../../checker/builtins/prelude.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { type Entitlement, INSERT, MUTATE, REMOVE } from "../../types/authorization.ts";
import { type Declared, type DeclaredType, declarationsOf, type NamedType } from "../../types/declared.ts";
import { declaredIdentifier, typeIdentifier } from "../../types/names.ts";
import { HASH_ALGORITHM, partsOf, ROUNDING_RULE, SIGNATURE_ALGORITHM, type Type } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import type { Site } from "./implementation.ts";

const BUILT_IN = new Map<string, NamedType>(
  [HASH_ALGORITHM, SIGNATURE_ALGORITHM, ROUNDING_RULE, MUTATE, INSERT, REMOVE].map((named) => [named.name, named]),
);

function declaredIn(type: Type): (DeclaredType | Entitlement)[] {
  const entitlements = type.kind === "reference" ? type.authorization.entitlements : [];
  const declared = entitlements.filter((entitlement) => BUILT_IN.get(entitlement.name) !== entitlement);
  return [...declared, ...declarationsOf(type), ...partsOf(type).flatMap(declaredIn)];
}

/** Where a script's own types lie. On a chain, this is a hash of the script. */
const SCRIPT = `s.${"0".repeat(64)}`;

function isInScript(declared: Declared): boolean {
  const { address, qualifiedName } = declared;
  return address === undefined && !qualifiedName.startsWith("flow.") && findBuiltIn(qualifiedName) !== declared;
}

function identify(declared: Declared): string {
  return isInScript(declared) ? `${SCRIPT}.${declared.qualifiedName}` : declaredIdentifier(declared);
}

function findBuiltIn(identifier: string): NamedType | undefined {
  return BUILT_IN.get(identifier) ?? findInPrelude(identifier);
}

/** As the program reads it. That tells where its declared parts are deployed, and lets the program find its own again. */
export function readIdentifier({ runtime, node }: Site, type: Type): string {
  for (const declared of declaredIn(type)) {
    if (isInScript(declared)) runtime.named.set(identify(declared), declared);
    if (isInScript(declared) || declared.address !== undefined) runtime.host.assume("location", node);
  }
  return typeIdentifier(type, identify);
}

export function findNamed({ runtime, node }: Site, identifier: string): NamedType | undefined {
  runtime.charge(COST.text + identifier.length, node);
  const [prefix] = identifier.split(".", 1);
  if (prefix === "A" || prefix === "flow") return runtime.host.findType(identifier, node);
  if (prefix !== "s") return findBuiltIn(identifier);
  const own = runtime.named.get(identifier);
  runtime.host.assume("location", node);
  if (own) return own;
  const note = "A script's types are known by a hash of its text.";
  throw new Halt(unsupported("finding a script's type by an identifier that the run has not read", node, note));
}
