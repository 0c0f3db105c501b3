import { type Blockchain, FIRST_NEW_ADDRESS } from "../../chain/blockchain.ts";
import type { SimpleType } from "../../types/types.ts";
import { ADDRESS, isResource, TYPE, type Type } from "../../types/types.ts";
import type { Body } from "../building/code-facts.ts";
import { Samples } from "../building/samples.ts";
import { type Domain, domainOf, isSmallEnough } from "../inputs/domain.ts";
import { showAddress } from "../showing.ts";

/** How many structs may lie inside each other. */
const DEEPEST = 3;

/** The values of an action's parameter: those that one expression spells. `chain` is as `setup` left it. */
export function actionDomain(type: Type, action: Body, chain: Blockchain, depth = DEEPEST): Domain | undefined {
  const plain = domainOf(type);
  if (plain || depth === 0 || isResource(type) || type === TYPE) return plain;
  const inner = (part: Type): Domain | undefined => actionDomain(part, action, chain, depth - 1);
  switch (type.kind) {
    case "optional": {
      const domain = inner(type.inner);
      return domain && { kind: "optional", inner: domain };
    }
    case "array": {
      const element = isSmallEnough(type) ? inner(type.element) : undefined;
      return element && { kind: "array", type, element };
    }
    case "composite": {
      const { constructorType: signature, span } = type;
      const parts =
        type.category === "struct" && !type.isBuiltIn
          ? signature.parameters.map((each) => inner(each.type))
          : [undefined];
      if (!parts.every((part) => part !== undefined)) return undefined;
      return { kind: "recipe", recipe: { kind: "construct", makes: type, name: "init", span, signature }, parts };
    }
    case "simple":
      return (
        (type === ADDRESS ? usersOf(chain) : undefined) ??
        (isSampled(type) ? new Samples([action], [], chain).of(type) : undefined)
      );
    default:
      return undefined;
  }
}

function isSampled({ name }: SimpleType): boolean {
  return /^(Address|String|Character|\w*Path)$/.test(name);
}

/** The accounts that the test file has made. */
function usersOf({ nextAddress }: Blockchain): Domain | undefined {
  const addresses = Array.from(
    { length: Number(nextAddress.value - FIRST_NEW_ADDRESS) },
    (_, index) => FIRST_NEW_ADDRESS + BigInt(index),
  );
  const options = addresses.map((value) => ({ text: showAddress(value), value: { kind: "address", value } as const }));
  return options.length > 0 ? { kind: "choice", options } : undefined;
}
