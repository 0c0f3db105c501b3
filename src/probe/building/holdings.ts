import type { Blockchain } from "../../chain/blockchain.ts";
import { typeName } from "../../types/names.ts";
import { fullAuthorization } from "../../types/references.ts";
import { isResource, referenceTo, type Type } from "../../types/types.ts";
import { refusesAccess } from "../../values/emptying.ts";
import {
  type Container,
  type Digest,
  describe,
  isContainer,
  Some,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import { showAddress, showLiteral } from "../showing.ts";
import type { Holding } from "./recipes.ts";
import { rootsOf } from "./state.ts";

const LONGEST_ROUTE = 4;
const MOST_ELEMENTS = 4;

/** The resources in the accounts' storage and in the contracts' fields. */
export function holdingsOn(chain: Blockchain): Holding[] {
  const found: Holding[] = [];
  const visit = (held: Value | undefined, root: Holding["root"], route: readonly Digest[], text: string): void => {
    const value = withoutSome(held);
    if (!isContainer(value) || !isResource(value.type) || refusesAccess(value)) return;
    if (value.kind === "composite") found.push({ type: value.type, root, route, text });
    if (route.length < LONGEST_ROUTE)
      for (const [key, part, access] of partsOf(value)) visit(part, root, [...route, key], text + access);
  };
  for (const { address, storage } of chain.allAccounts()) {
    for (const [path, { value }] of storage.entries) {
      if (!isContainer(value) || !/^[A-Za-z_]\w*$/.test(String(path))) continue;
      const text = `${accountText(address)}.storage.borrow<${owning(value.type)}>(from: /storage/${path})!`;
      visit(value, { address, path: String(path) }, [], text);
    }
  }
  for (const contract of rootsOf(chain)) {
    if (contract.kind !== "composite") continue;
    for (const { name, index, type } of contract.type.fields) {
      const field = `${contract.type.name}.${name}`;
      const text =
        type.kind === "optional" ? `(&${field} as (${owning(type.inner)})?)!` : `(&${field} as ${owning(type)})`;
      visit(contract.fields[index], { contract: contract.type }, [index], text);
    }
  }
  return found;
}

export function accountText(address: bigint): string {
  return `getAuthAccount<auth(Storage, Capabilities) &Account>(${showAddress(address)})`;
}

/** The type of a reference that can do all that the owner can. */
function owning(type: Type): string {
  return typeName(referenceTo(type, fullAuthorization(type)));
}

export function partAt(container: Container, key: Digest): Value | undefined {
  if (container.kind === "dictionary") return container.table.get(key)?.value;
  return container.kind === "array" ? container.items[key as number] : container.fields[key as number];
}

function partsOf(container: Container): [key: Digest, part: Value | undefined, access: string][] {
  switch (container.kind) {
    case "composite":
      return container.type.fields.map(({ name, index }) => {
        const part = container.fields[index];
        return [index, part, `.${name}${part instanceof Some ? "!" : ""}`];
      });
    case "array":
      return container.items.slice(0, MOST_ELEMENTS).map((item, index) => [index, item, `[${index}]`]);
    case "dictionary":
      return [...container.entries].slice(0, MOST_ELEMENTS).flatMap(([digest, { key, value }]) => {
        const text = showLiteral(describe(key, container.type.key));
        return text === undefined ? [] : [[digest, value, `[${text}]!`] as const];
      });
  }
}
