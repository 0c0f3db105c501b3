import { PRELUDE_TYPES } from "../../checker/builtins/prelude.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { type Entitlement, INSERT, MUTATE, REMOVE } from "../../types/authorization.ts";
import { contractOf, type Declared, type DeclaredType, declarationsOf, type NamedType } from "../../types/declared.ts";
import { declaredIdentifier, typeIdentifier } from "../../types/names.ts";
import { HASH_ALGORITHM, partsOf, ROUNDING_RULE, type Type } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import type { Site } from "./implementation.ts";

// Cadence finds a type by its identifier anywhere on the chain. cadnum finds those that the run has come across.

const BUILT_IN = new Map<string, NamedType>(
  [HASH_ALGORITHM, ROUNDING_RULE, MUTATE, INSERT, REMOVE].map((named) => [named.name, named]),
);

function declaredIn(type: Type): (DeclaredType | Entitlement)[] {
  const entitlements = type.kind === "reference" ? type.authorization.entitlements : [];
  const declared = entitlements.filter((entitlement) => BUILT_IN.get(entitlement.name) !== entitlement);
  return [...declared, ...declarationsOf(type), ...partsOf(type).flatMap(declaredIn)];
}

/** Those in which a running script can find a type: an account, itself, and the chain's own events. */
const LOCATIONS = ["A", "s", "flow"];

/** Where a script's own types lie. On a chain, this is a hash of the script. */
const SCRIPT = `s.${"0".repeat(64)}`;

function identify(declared: Declared): string {
  const isInScript = declared.address === undefined && BUILT_IN.get(declared.name) !== declared;
  return isInScript ? `${SCRIPT}.${declared.qualifiedName}` : declaredIdentifier(declared);
}

/** As the program reads it. That tells where its declared parts are deployed, and lets the program find them again. */
export function readIdentifier({ runtime, node }: Site, type: Type): string {
  for (const declared of declaredIn(type)) {
    runtime.host.assume("location", node);
    const outermost = (declared.kind !== "entitlement" && contractOf(declared)) || declared;
    runtime.named.set(identify(outermost), outermost);
  }
  return typeIdentifier(type, identify);
}

/** `undefined` only where no chain could have it. */
export function findNamed({ runtime, node }: Site, identifier: string): NamedType | undefined {
  runtime.charge(COST.text + identifier.length, node);
  const builtIn = BUILT_IN.get(identifier);
  if (builtIn) return builtIn;
  const [prefix = "", location, name, ...nested] = identifier.split(".");
  const outermost = runtime.named.get(`${prefix}.${location}.${name}`);
  const named =
    runtime.named.get(identifier) ??
    nested.reduce((outer, part) => (outer && "nested" in outer ? outer.nested.get(part) : undefined), outermost);
  if (named?.kind !== "unknown" && (named || outermost)) {
    runtime.host.assume("location", node);
    return named;
  }
  if (!LOCATIONS.includes(prefix) && !PRELUDE_TYPES.has(prefix) && prefix !== "SignatureAlgorithm") return undefined;
  const note = "Cadence looks for it among all the contracts of its chain.";
  throw new Halt(unsupported("finding a type that the run has not met by its identifier", node, note));
}
