import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { showNumber } from "../../numbers/exact.ts";
import type { CompositeType } from "../../types/declared.ts";
import { mentionOne } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { sameType } from "../../types/subtyping.ts";
import { VOID as VOID_TYPE, withoutOptionals } from "../../types/types.ts";
import { formatBriefly } from "../../values/format.ts";
import { abort } from "../../values/runtime.ts";
import {
  type ArrayValue,
  type Described,
  type DictionaryValue,
  describe,
  type FunctionValue,
  type Instance,
  NIL,
  Some,
  Tagged,
  typeOf,
  type Value,
  VOID,
  withoutSome,
} from "../../values/values.ts";
import { callFunction } from "../calls.ts";
import { wouldMention } from "./expected-failures.ts";
import { failAssertion } from "./general.ts";
import type { Implementations, Site } from "./implementation.ts";
import { areEqual, firstParameter, MATCHER_BUILTINS, matches } from "./matchers.ts";

export const TEST_BUILTINS: Implementations<"Test" | "matcher"> = {
  ...MATCHER_BUILTINS,

  "Test.assert": (site) => (_: Value, holds: boolean, message?: string) =>
    holds ? VOID : failAssertion(site, message),
  "Test.fail": (site) => (_: Value, message?: string) => failAssertion(site, message),

  "Test.assertEqual": (site) => (_: Value, expected: Described, actual: Described) => {
    const [wanted, found] = [typeOf(expected), typeOf(actual)];
    if (areEqual(site, expected, actual) && sameType(wanted, found)) return VOID;
    const difference =
      sameType(wanted, found) || expected === NIL || actual === NIL
        ? distance(site, expected, actual)
        : `: ${mentionOne(wanted)} never equals ${mentionOne(found)}`;
    return fail(site, `expected ${formatBriefly(expected)}, but got ${formatBriefly(actual)}${difference}`);
  },

  "Test.expect": (site) => (_: Value, given: Value, matcher: Instance) => {
    const value = describe(given, firstParameter(site));
    return matches(site, matcher, value) ? VOID : fail(site, `the matcher refuses ${formatBriefly(value)}`);
  },

  "Test.expectFailure": (site) => (_: Value, wrapper: FunctionValue, text: string) => {
    const { runtime, node } = site;
    const problem = runtime.attempt(() => callFunction(runtime, wrapper, [], impure({}, VOID_TYPE), node), node);
    if (problem === undefined) return fail(site, "a failure is expected, but the function finished");
    if (OUTCOME_OF_CODE[problem.code] !== "runtime-error") throw new Halt(problem);
    const isMentioned = wouldMention(problem, text, [...runtime.named.keys()]);
    if (isMentioned) return VOID;
    const related = [{ span: problem.span, text: "it failed here" }];
    const note = `It did fail, with: ${problem.message}`;
    if (isMentioned === undefined)
      throw new Halt({ ...unsupported("searching Cadence's own words for this failure", node, note), related });
    const message = `a failure with ${formatBriefly(abridge(text))} is expected, but it was: ${problem.message}`;
    return abort("assertion-failed", node, message, { related });
  },

  "Test.deployContract":
    ({ runtime, node }) =>
    (_: Value, name: string, path: string, { items, type }: ArrayValue) => {
      const { deployForTest } = runtime.host;
      if (deployForTest === undefined) throw new Halt(unsupported("`Test.deployContract` outside a test file", node));
      const values = items.map((item) => describe(item, type.element));
      const refusal = deployForTest({ name, path, values, span: node });
      const error = withoutOptionals(node.signature.returns) as CompositeType;
      return refusal === undefined ? NIL : new Some(runtime.newInstance(error, [refusal], node));
    },
};

function fail({ node }: Site, message: string): never {
  return abort("assertion-failed", node, message);
}

/** How far apart two values of one type are: in steps of a number type, or at an array's first differing element. */
function distance(site: Site, expected: Described, actual: Described): string {
  const [a, b] = [withoutSome(expected), withoutSome(actual)];
  if (a instanceof Tagged && b instanceof Tagged && a.type === b.type) {
    const [steps, side] = b.value > a.value ? [b.value - a.value, "more"] : [a.value - b.value, "less"];
    const size = a.type.places > 0 ? ` of ${showNumber(a.type, 1n)}` : "";
    return `, which is ${steps.toLocaleString("en")} ${steps === 1n ? "step" : "steps"}${size} ${side}`;
  }
  if (typeof a !== "object" || typeof b !== "object") return "";
  if (a.kind === "dictionary" && b.kind === "dictionary") return distanceAtKey(site, a, b);
  if (a.kind !== "array" || b.kind !== "array") return "";
  const at = ({ items, type }: ArrayValue, index: number): Described => describe(items[index] ?? VOID, type.element);
  if (a.items.length !== b.items.length) return `, whose length is ${b.items.length} and not ${a.items.length}`;
  const index = a.items.findIndex((_, each) => !areEqual(site, at(a, each), at(b, each)));
  const [wanted, found] = [at(a, index), at(b, index)];
  const pair = `${formatBriefly(found)} for ${formatBriefly(wanted)}`;
  return index < 0 ? "" : `; at index ${index} it has ${pair}${distance(site, wanted, found)}`;
}

function distanceAtKey(site: Site, expected: DictionaryValue, actual: DictionaryValue): string {
  for (const [hash, { key, value }] of expected.entries) {
    const [name, other] = [formatBriefly(describe(key, expected.type.key)), actual.entries.get(hash)];
    if (other === undefined) return `, which lacks the key ${name}`;
    const [wanted, found] = [describe(value, expected.type.value), describe(other.value, actual.type.value)];
    if (!areEqual(site, wanted, found))
      return `; at key ${name} it has ${formatBriefly(found)} for ${formatBriefly(wanted)}${distance(site, wanted, found)}`;
  }
  return "";
}
