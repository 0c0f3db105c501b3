import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { failAssertion } from "../../interpreter/builtins/general.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import { callFunction } from "../../interpreter/calls.ts";
import { mentionOne } from "../../types/names.ts";
import { impure } from "../../types/signatures.ts";
import { sameType } from "../../types/subtyping.ts";
import { VOID as VOID_TYPE } from "../../types/types.ts";
import { formatBriefly } from "../../values/format.ts";
import { abort } from "../../values/runtime.ts";
import { loggedTypeName } from "../../values/type-text.ts";
import type { Described, FunctionValue, Value } from "../../values/values.ts";
import { describe, Instance, NIL, typeOf, VOID, withoutSome } from "../../values/values.ts";
import type { Natives } from "../natives/native.ts";
import { cadenceMessage } from "../wording.ts";
import { distance } from "./differences.ts";
import { areEqual, fieldOfResult, firstParameter, matches } from "./matchers.ts";
import { ENDING } from "./messages.ts";
import { testOf } from "./test-execution.ts";

function fail({ node }: Site, message: string, phrase: string, details?: Partial<Problem>): never {
  return abort("assertion-failed", node, message, { phrase, ...details });
}

function messageIn(result: Described): string | undefined {
  const error = withoutSome(fieldOfResult(result, "error"));
  return error instanceof Instance ? (error.fields[0] as string) : undefined;
}

/** What a test was told had gone wrong, if this is a failed result or a `Test.Error`. */
function errorIn(value: Described): string | undefined {
  const inner = withoutSome(value);
  const isError = inner instanceof Instance && inner.type.isBuiltIn && inner.type.name === "Error";
  return isError ? (inner.fields[0] as string) : messageIn(value);
}

function describeRefused(value: Described): string {
  if (errorIn(value) !== undefined) return "expected a success, but got a failure";
  return fieldOfResult(value, "status")
    ? "the matcher refuses a result that succeeded"
    : `the matcher refuses ${formatBriefly(value)}`;
}

function refuseToSearch({ node }: Site, cause: Problem): never {
  const note = `It did fail, with: ${cause.message}`;
  throw new Halt(unsupported("searching Cadence's own words for this failure", node, note));
}

/** The real message names places by a hash or an address, and has line numbers of its own. */
function mayBePlace(text: string): boolean {
  return /^[\w.:]+$/.test(text) && /\d/.test(text);
}

export const ASSERTION_NATIVES: Natives = {
  "Test.assert": (site) => (holds: boolean, message?: string) => (holds ? VOID : failAssertion(site, message)),
  "Test.fail": (site) => (message?: string) => failAssertion(site, message),

  "Test.assertEqual": (site) => (expected: Described, actual: Described) => {
    const [wanted, found] = [typeOf(expected), typeOf(actual)];
    const isOneType = sameType(wanted, found);
    if (isOneType && areEqual(site, expected, actual)) return VOID;
    const difference =
      isOneType || expected === NIL || actual === NIL
        ? distance(site, expected, actual)
        : `: ${mentionOne(wanted)} never equals ${mentionOne(found)}`;
    const [first, second] = [formatBriefly(expected), formatBriefly(actual)];
    const phrase = isOneType
      ? `not equal: expected: ${first}, actual: ${second}`
      : `not equal types: expected: ${loggedTypeName(wanted)}, actual: ${loggedTypeName(found)}`;
    const shown = errorIn(actual) === undefined ? second : "an error";
    return fail(site, `expected ${first}, but got ${shown}${difference}`, `assertion failed: ${phrase}`, {
      said: errorIn(actual),
    });
  },

  "Test.expect": (site) => (given: Value, matcher: Instance) => {
    const value = describe(given, firstParameter(site));
    if (matches(site, matcher, value)) return VOID;
    const phrase = `assertion failed: given value is: ${formatBriefly(value)}`;
    return fail(site, describeRefused(value), phrase, { said: errorIn(value) });
  },

  "Test.assertError": (site) => (result: Instance, text: string) => {
    const message = messageIn(result);
    if (message === undefined)
      return fail(site, "a failure is expected, but it succeeded", "pre-condition failed: no error was found");
    if (message.includes(text)) return VOID;
    const failure = testOf(site).failures.findLast((each) => each.text === message);
    if (failure && (!failure.isWhole || mayBePlace(text))) refuseToSearch(site, failure.problem);
    const phrase = "assertion failed: the error message did not contain the given sub-string";
    return fail(site, `a failure with ${formatBriefly(abridge(text))} is expected, but it was another`, phrase, {
      said: message,
    });
  },

  "Test.expectFailure": (site) => (wrapper: FunctionValue, text: string) => {
    const { runtime, node } = site;
    const problem = runtime.attempt(() => callFunction(runtime, wrapper, [], impure({}, VOID_TYPE), node), node);
    if (problem === undefined)
      return fail(site, "a failure is expected, but the function finished", "Expected a failure, but found none.");
    if (OUTCOME_OF_CODE[problem.code] !== "runtime-error") throw new Halt(problem);
    const { text: words, isWhole } = cadenceMessage(problem);
    if (framed(words).includes(text)) return VOID;
    const related = [{ span: problem.span, text: "it failed here" }];
    if (!isWhole || mayBePlace(text) || text.includes("\n")) refuseToSearch(site, problem);
    const message = `a failure with ${formatBriefly(abridge(text))} is expected, but it was: ${problem.message}`;
    return fail(site, message, `Expected error message to include: ${JSON.stringify(text)}. Found: ${words}`, {
      related,
      isPhrasePartial: true,
    });
  },
};

/** An abort in a test's own code is not shown with its line. */
function framed(words: string): string {
  return `Execution failed:\nerror: ${words}\n --> ${ENDING}`;
}
