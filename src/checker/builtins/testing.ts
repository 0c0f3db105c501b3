import { INT } from "../../numbers/table.ts";
import type { CompositeType, DeclaredType } from "../../types/declared.ts";
import { type Generic, impure, view } from "../../types/signatures.ts";
import {
  ANY_STRUCT,
  arrayOf,
  BOOL,
  type FunctionType,
  INVALID,
  isResource,
  NUMBER,
  optional,
  STRING,
  type Type,
  VOID,
} from "../../types/types.ts";
import type { Members } from "./members.ts";

// The `Test` contract of Cadence's testing framework, without its emulated chain.

/** Its types are declared in Cadence, so that their values are ordinary structs. Its functions are built in. */
export const TEST_CONTRACT = `access(all) contract Test {
    access(all) struct Matcher {
        access(all) let test: fun(AnyStruct): Bool
        init(test: fun(AnyStruct): Bool) { self.test = test }
    }
    access(all) struct Error {
        access(all) let message: String
        init(_ message: String) { self.message = message }
    }
}`;

export function testGroupOf({ isBuiltIn, qualifiedName }: CompositeType): "Test" | "matcher" | undefined {
  if (!isBuiltIn) return undefined;
  return qualifiedName === "Test" ? "Test" : qualifiedName === "Test.Matcher" ? "matcher" : undefined;
}

const NEEDS_CHAIN = new Set(
  [
    "executeScript executeTransaction executeTransactions executeNextTransaction addTransaction commitBlock",
    "createAccount getAccount serviceAccount logs events eventsOfType reset moveTime freezeTime unfreezeTime",
    "createSnapshot loadSnapshot readFile beSucceeded beFailed assertError",
    "TestAccount Transaction TransactionResult ScriptResult Result ResultStatus BlockchainBackend",
  ].flatMap((names) => names.split(" ")),
);

/** The feature to report, for a function or a type of `Test` that cadnum leaves unknown. */
export function testChainFeature(owner: DeclaredType, name: string): string | undefined {
  return owner.isBuiltIn && owner.qualifiedName === "Test" && NEEDS_CHAIN.has(name) ? "the chain of a test" : undefined;
}

function typeIn({ nested }: CompositeType, name: "Matcher" | "Error"): Type {
  const type = nested.get(name);
  return type?.kind === "composite" ? type : INVALID;
}

const matcher = (test: CompositeType): Type => typeIn(test, "Matcher");

function ofStruct(signature: (type: Type) => FunctionType, infer = (first: Type): Type | undefined => first): Generic {
  const instantiate = (type: Type): FunctionType | undefined => (isResource(type) ? undefined : signature(type));
  return { kind: "generic", wants: "a type that is no resource", instantiate, infer };
}

export const TEST_MEMBERS = {
  assert: () => view({ "_ condition": BOOL, message: STRING }, VOID, 1),
  fail: () => view({ message: STRING }, VOID, 1),
  assertEqual: () => impure({ "_ expected": ANY_STRUCT, "_ actual": ANY_STRUCT }, VOID),
  expect: (test) => ofStruct((type) => impure({ "_ value": type, "_ matcher": matcher(test) }, VOID)),
  expectFailure: () => impure({ "_ functionWrapper": impure({}, VOID), errorMessageSubstring: STRING }, VOID),
  deployContract: (test) =>
    impure({ name: STRING, path: STRING, arguments: arrayOf(ANY_STRUCT) }, optional(typeIn(test, "Error"))),
  newMatcher: (test) =>
    ofStruct(
      (type) => view({ "_ test": impure({ "_ value": type }, BOOL) }, matcher(test)),
      (first) => (first.kind === "function" && first.parameters[0]?.type) || ANY_STRUCT,
    ),
  equal: (test) => ofStruct((type) => view({ "_ value": type }, matcher(test))),
  beGreaterThan: (test) => view({ "_ value": NUMBER }, matcher(test)),
  beLessThan: (test) => view({ "_ value": NUMBER }, matcher(test)),
  beEmpty: (test) => view({}, matcher(test)),
  haveElementCount: (test) => view({ "_ count": INT }, matcher(test)),
  contain: (test) => view({ "_ element": ANY_STRUCT }, matcher(test)),
  beNil: (test) => impure({}, matcher(test)),
  not: (test) => impure({ "_ matcher": matcher(test) }, matcher(test)),
} satisfies Members<CompositeType>;

export const MATCHER_MEMBERS = {
  and: (type) => impure({ "_ other": type }, type),
  or: (type) => impure({ "_ other": type }, type),
} satisfies Members<CompositeType>;
