import { impure } from "../../types/signatures.ts";
import { arrayOf, BOOL, type DictionaryType, isResource } from "../../types/types.ts";
import { asArgument } from "../../values/arrays.ts";
import { COST } from "../../values/costs.ts";
import { asOptional, findEntry, insertEntry, removeEntry, walkEntries } from "../../values/dictionaries.ts";
import { copy, move, takeOut } from "../../values/transfer.ts";
import { type DictionaryValue, type FunctionValue, type Value, VOID } from "../../values/values.ts";
import { callFunction } from "../calls.ts";
import type { Implementation, Implementations, Site } from "./implementation.ts";
import { forCaller, forOwnType } from "./widened.ts";

/** A function of a widened dictionary takes only what its own type does. */
function asOwn(site: Site, dictionary: DictionaryValue, part: "key" | "value", value: Value): Value {
  const own = dictionary.type[part];
  return forOwnType(site, asArgument(dictionary, value, (site.node.self as DictionaryType)[part], own, site.node), own);
}

function giveBack(site: Site, dictionary: DictionaryValue, old: Value | undefined): Value {
  const { runtime, node } = site;
  const taken = old === undefined ? old : takeOut(runtime, old, isResource(node.self), node);
  return forCaller(site, asOptional(dictionary, taken, node.signature.returns), dictionary.type.value);
}

function listing(part: "key" | "value"): Implementation {
  return ({ runtime, node }) =>
    (dictionary: DictionaryValue) => {
      runtime.charge(COST.element * dictionary.size, node);
      const items = Array.from(walkEntries(runtime, dictionary, node), (entry) => copy(runtime, entry[part], node));
      return runtime.newArray(arrayOf(dictionary.type[part]), items, node);
    };
}

export const DICTIONARY_BUILTINS: Implementations<"dictionary"> = {
  "dictionary.length": () => (dictionary: DictionaryValue) => BigInt(dictionary.size),
  "dictionary.keys": listing("key"),
  "dictionary.values": listing("value"),

  "dictionary.containsKey": (site) => (dictionary: DictionaryValue, key: Value) =>
    findEntry(site.runtime, dictionary, dictionary.type, asOwn(site, dictionary, "key", key), site.node) !== undefined,

  "dictionary.insert": (site) => (dictionary: DictionaryValue, givenKey: Value, givenValue: Value) => {
    const { runtime, node } = site;
    const [key, value] = [asOwn(site, dictionary, "key", givenKey), asOwn(site, dictionary, "value", givenValue)];
    const old = insertEntry(runtime, dictionary, dictionary.type, key, value, node);
    if (isResource(node.self)) move(runtime, value, dictionary, node);
    return giveBack(site, dictionary, old);
  },

  "dictionary.remove": (site) => (dictionary: DictionaryValue, givenKey: Value) => {
    const key = asOwn(site, dictionary, "key", givenKey);
    return giveBack(site, dictionary, removeEntry(site.runtime, dictionary, dictionary.type, key, site.node));
  },

  "dictionary.forEachKey":
    ({ runtime, node }) =>
    (dictionary: DictionaryValue, visit: FunctionValue) => {
      const signature = impure({ key: dictionary.type.key }, BOOL);
      return runtime.iterate(dictionary, () => {
        for (const { key } of walkEntries(runtime, dictionary, node)) {
          runtime.charge(COST.builtin, node);
          if (!callFunction(runtime, visit, [key], signature, node)) break;
        }
        return VOID;
      });
    },
};
