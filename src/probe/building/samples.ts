import type { Blockchain } from "../../chain/blockchain.ts";
import { type Node, walk } from "../../checker/walk.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import { type CompositeType, findMember } from "../../types/declared.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { CHARACTER, STRING, type Type, unknownIn } from "../../types/types.ts";
import { refusesAccess } from "../../values/emptying.ts";
import {
  contentsOf,
  type Described,
  isContainer,
  PathMap,
  typeOf,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import type { ChoiceDomain } from "../inputs/domain.ts";
import { showLiteral } from "../showing.ts";
import type { Body } from "./code-facts.ts";
import { containersIn, rootsOf } from "./state.ts";

const MOST_SAMPLES = 16;
/** Longer text is a message or a description, on which no code branches. */
const LONGEST_TEXT = 64;

/** For when neither the state nor the source has any. Two of each, so that two arguments can differ. */
const SPARE: readonly Described[] = [
  ...["a", "b", ""],
  ...["a", "b"].map((text) => ({ kind: "character", text }) as const),
  ...[SERVICE_ADDRESS, 2n].map((value) => ({ kind: "address", value }) as const),
  ...(["storage", "public", "private"] as const).flatMap((domain) =>
    ["a", "b"].map((identifier) => ({ kind: "path", domain, identifier }) as const),
  ),
  { kind: "type", type: STRING },
];

/** The addresses, types, paths and texts that the state and the source hold, the likeliest first. */
export class Samples {
  private readonly values: readonly Described[];

  constructor(bodies: readonly Body[], types: readonly CompositeType[], chain: Blockchain | undefined) {
    const resources = types
      .filter(({ category }) => category === "resource")
      .map((type): Described => ({ kind: "type", type }));
    const all = [...(chain ? inState(chain, types) : []), ...inSource(bodies), ...resources, ...SPARE];
    // A parameter of the type `Type` mostly names a token.
    const isToken = (value: Described): boolean =>
      typeof value === "object" &&
      value.kind === "type" &&
      value.type.kind === "composite" &&
      findMember(value.type, "balance") !== undefined;
    const named = new Set(inSource(bodies).map(showLiteral));
    const rank = (value: Described): number => (isToken(value) ? (named.has(showLiteral(value)) ? 0 : 1) : 2);
    this.values = all.sort((a, b) => rank(a) - rank(b));
  }

  /** In the order that they have among the samples of `Type`, so that a vault and a type that are drawn apart often agree. */
  inOrder(types: readonly CompositeType[]): CompositeType[] {
    const placeOf = (type: CompositeType): number => {
      const index = this.values.findIndex(
        (value) => typeof value === "object" && value.kind === "type" && value.type === type,
      );
      return index < 0 ? this.values.length : index;
    };
    return types.toSorted((a, b) => placeOf(a) - placeOf(b));
  }

  /** `undefined` for a type of another kind. */
  of(type: Type): ChoiceDomain | undefined {
    const options = new Map<string, Described>();
    for (const value of this.values) {
      const text = isSubtype(typeOf(value), type) ? showLiteral(value) : undefined;
      if (text !== undefined && options.size < MOST_SAMPLES) options.set(text, value);
    }
    return options.size === 0
      ? undefined
      : { kind: "choice", isSample: true, options: [...options].map(([text, value]) => ({ text, value })) };
  }
}

/** What the file's own contracts hold comes first. */
function inState(chain: Blockchain, own: readonly CompositeType[]): Described[] {
  const roots = rootsOf(chain);
  const isOwn = ({ type }: { type: Type }): boolean => own.some((each) => each === type);
  const stores = roots.filter((root) => root instanceof PathMap && root.size > 0).toReversed();
  return [roots.filter(isOwn), stores].flatMap(containersIn).flatMap((container): Described[] => {
    if (refusesAccess(container)) return [];
    if (container instanceof PathMap) {
      const paths = [...container.entries.keys()].map(
        (key): Described => ({ kind: "path", domain: "storage", identifier: String(key) }),
      );
      return [{ kind: "address", value: container.address }, ...paths];
    }
    const keys = container.kind === "dictionary" ? [...container.entries.values()].map(({ key }) => key) : [];
    const ownType: Described[] =
      container.kind === "composite" && container.type.category === "resource"
        ? [{ kind: "type", type: container.type }]
        : [];
    return [
      ...[...keys, ...contentsOf(container)]
        .slice(0, 4 * MOST_SAMPLES)
        .map((each) => withoutSome(each))
        .filter(isSample),
      ...ownType,
    ];
  });
}

function isSample(value: Value | undefined): value is Described {
  if (typeof value === "string") return value.length <= LONGEST_TEXT;
  return (
    typeof value === "object" && !isContainer(value) && ["address", "path", "type", "character"].includes(value.kind)
  );
}

function inSource(bodies: readonly Body[]): Described[] {
  const found: Described[] = [];
  walk(bodies, (node, parent) => {
    const value = literalOf(node);
    if (isSample(value) && !(typeof value === "string" && isMessageIn(parent))) found.push(value);
  });
  return found;
}

function literalOf(node: Node): Described | undefined {
  if (node.kind === "constant" && typeof node.value === "string")
    return node.type === CHARACTER ? { kind: "character", text: node.value } : node.value;
  if (node.kind === "address") return { kind: "address", value: node.value };
  if (node.kind === "path") return { kind: "path", domain: node.domain, identifier: node.identifier };
  if (node.kind !== "builtin" || node.id !== "global.Type") return undefined;
  const type = node.typeArgument ?? node.self;
  return unknownIn(type) ? undefined : { kind: "type", type };
}

function isMessageIn(parent: Node | undefined): boolean {
  if (parent?.kind === "closure") return true;
  return (
    parent?.kind === "builtin" && ["global.panic", "global.assert", "global.log", "string.concat"].includes(parent.id)
  );
}
