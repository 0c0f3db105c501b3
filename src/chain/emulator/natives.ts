import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { address } from "../../interpreter/builtins/chain.ts";
import type { Implementation, Site } from "../../interpreter/builtins/implementation.ts";
import { parseAddress } from "../../program/manifest.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import type { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import { declaredIdentifier } from "../../types/names.ts";
import { ANY_STRUCT, type ArrayType, arrayOf, optional, STRING, withoutOptionals } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { COST } from "../../values/costs.ts";
import { formatAddress } from "../../values/printer.ts";
import { joinText, normalize } from "../../values/text.ts";
import { copy } from "../../values/transfer.ts";
import {
  type AddressValue,
  type ArrayValue,
  type CaseValue,
  type Described,
  describe,
  Instance,
  NIL,
  Some,
  type TypeValue,
  type Value,
  VOID,
} from "../../values/values.ts";
import { HOST_KEY } from "../accounts.ts";
import { typeIn } from "../crossing.ts";
import { flowEventType } from "../flow-events.ts";
import { publicKeyOf } from "../natives/keys.ts";
import { type Natives, refuseUse } from "../natives/native.ts";
import { ASSERTION_NATIVES } from "./assertions.ts";
import type { Emulator } from "./emulator.ts";
import { genesisEvents, type LoggedEvent } from "./event-log.ts";
import { MATCHER_NATIVES } from "./matchers.ts";
import { type ChainFailure, failureWording } from "./messages.ts";
import { refuseMissingFile } from "./refusals.ts";
import { type TestExecution, testOf } from "./test-execution.ts";

/** A native that needs a test's chain. */
function inTest(run: (test: TestExecution, site: Site, ...operands: never[]) => Value): Implementation {
  return (site) =>
    (...operands) =>
      run(testOf(site), site, ...operands);
}

/** One of the types that `Test` declares, found from what the site returns. */
function typeOfTest({ node }: Site, name: string): CompositeType {
  let returned = withoutOptionals(node.signature.returns);
  if (returned.kind === "array") returned = returned.element;
  return (returned as CompositeType).container?.nested.get(name) as CompositeType;
}

function testAccount(site: Site, at: bigint): Instance {
  const { runtime, node } = site;
  return runtime.newInstance(
    typeOfTest(site, "TestAccount"),
    [address(at), publicKeyOf(runtime, HOST_KEY, node)],
    node,
  );
}

function errorOf(test: TestExecution, site: Site, failure: ChainFailure | undefined): Described {
  if (failure === undefined) return NIL;
  const { runtime, node } = site;
  const { text, isWhole } = failureWording(failure);
  const message = joinText(runtime, [text], "", node);
  test.failures = [...test.failures.slice(-MOST_FAILURES), { ...failure, text: message, isWhole }];
  return new Some(runtime.newInstance(typeOfTest(site, "Error"), [message], node));
}

/** A report needs only the latest few. */
const MOST_FAILURES = 16;

/** `last` is the field after the status and the error. `computationUsed` has no value. */
function resultOf(
  test: TestExecution,
  site: Site,
  name: string,
  failure: ChainFailure | undefined,
  last?: Described,
): Instance {
  const status: CaseValue = { kind: "case", type: typeOfTest(site, "ResultStatus"), index: failure ? 1 : 0 };
  return site.runtime.newInstance(typeOfTest(site, name), [status, errorOf(test, site, failure), last], site.node);
}

function valuesIn({ items, type }: ArrayValue): Described[] {
  return items.map((item) => describe(item, type.element));
}

function submit({ emulator }: TestExecution, { node }: Site, { fields }: Instance): void {
  const [code, authorizers, signers, values] = fields as [string, ArrayValue, ArrayValue, ArrayValue];
  const transaction = {
    code,
    authorizers: (authorizers.items as AddressValue[]).map(({ value }) => value),
    signers: (signers.items as Instance[]).map((signer) => (signer.fields[0] as AddressValue).value),
    values: valuesIn(values),
  };
  emulator.addTransaction(transaction, node);
}

function executeAll(test: TestExecution, site: Site, transactions: readonly Instance[]): Instance[] {
  for (const transaction of transactions) submit(test, site, transaction);
  const results = transactions.map(() =>
    resultOf(test, site, "TransactionResult", test.emulator.executeNext(site.node) ?? undefined),
  );
  test.emulator.commitBlock(site.node);
  return results;
}

function eventsOf(test: TestExecution, site: Site, wanted?: CompositeType): Value {
  const { runtime, node } = site;
  const { emulator } = test;
  emulator.requireKnown(node);
  const all = emulator.events.all(genesisEvents(runtime, () => emulator.vaultType()));
  const identifier = wanted && declaredIdentifier(wanted);
  runtime.charge(all.length, node);
  const found = identifier === undefined ? all : all.filter((event) => event.identifier === identifier);
  return runtime.newArray(
    arrayOf(ANY_STRUCT),
    found.map((event) => eventValue(test, site, event, wanted)),
    node,
  );
}

function eventValue(
  test: TestExecution,
  { runtime, node }: Site,
  { identifier, content }: LoggedEvent,
  wanted: CompositeType | undefined,
): Value {
  if (content instanceof Instance) return copy(runtime, content, node);
  if (typeof content !== "function") throw new Halt({ ...content, span: node, calls: undefined });
  const type = wanted ?? typeOfEvent(test, identifier, node);
  const known = content();
  const fields = type.fields.map(({ name, type: its }) =>
    known[name] === undefined ? undefined : heldAs(known[name], its),
  );
  const event = runtime.newInstance(type, fields, node);
  event.watched = true;
  return event;
}

/** A test that does not import the contract can do nothing with such an event but read its identifier. */
function typeOfEvent({ imports, emulator }: TestExecution, identifier: string, span: Span): CompositeType {
  const [, digits = "", contract = "", name = ""] = identifier.split(".");
  const at = parseAddress(digits) ?? 0n;
  const standIn = { file: { path: `${contract}.cdc`, text: `contract ${contract} { event ${name}() }` }, folder: "" };
  const unit = () =>
    imports.nodes.find((node) => node.name === contract && node.unit.addressOf(contract) === at)?.unit ??
    (emulator.project.library.placements.place(standIn, at, () => unsupported("imports", span)) as Unit);
  const type = contract === "" ? flowEventType(digits) : typeIn(unit(), [contract, name]);
  if (type?.kind === "composite") return type;
  throw new Halt(unsupported(`events of a version of ${quote(contract)} that is not the chain's`, span));
}

function onEmulator(act: (emulator: Emulator, span: Span, given: never) => void): Implementation {
  return inTest(({ emulator }, { node }, given: never) => {
    act(emulator, node, given);
    return VOID;
  });
}

export const TEST_NATIVES: Natives = {
  ...ASSERTION_NATIVES,
  ...MATCHER_NATIVES,

  "Test.serviceAccount": (site) => () => testAccount(site, SERVICE_ADDRESS),
  "Test.createAccount": inTest(({ emulator }, site) => testAccount(site, emulator.createAccount(site.node))),

  "Test.getAccount": inTest(({ emulator }, site, { value: at }: AddressValue) => {
    if (emulator.hasKeyFor(at)) return testAccount(site, at);
    emulator.requireKnown(site.node);
    return refuseUse(
      site.node,
      `a test has no account ${formatAddress(at)}`,
      `panic: account with address: ${formatAddress(at)} was not found`,
      {
        notes: ["It has the service account, 0x06 to 0x19, and those that it creates."],
      },
    );
  }),

  "Test.readFile": inTest(({ emulator }, { runtime, node }, path: string) => {
    const { file } = emulator.project.read(path, node) ?? refuseMissingFile(path, node);
    runtime.charge(COST.text, node);
    return normalize(file.text, node);
  }),

  "Test.deployContract": inTest((test, site, name: string, path: string, values: ArrayValue) =>
    errorOf(test, site, test.emulator.deployContract(name, path, valuesIn(values), site.node)),
  ),

  "Test.executeScript": inTest((test, site, code: string, values: ArrayValue) => {
    const outcome = test.emulator.executeScript(code, valuesIn(values), site.node);
    if ("problem" in outcome) return resultOf(test, site, "ScriptResult", outcome, NIL);
    return resultOf(test, site, "ScriptResult", undefined, heldAs(outcome.value, optional(ANY_STRUCT)) as Described);
  }),

  "Test.executeTransaction": inTest(
    (test, site, transaction: Instance) => executeAll(test, site, [transaction])[0] as Instance,
  ),

  "Test.executeTransactions": inTest((test, site, { items }: ArrayValue) =>
    site.runtime.newArray(
      site.node.signature.returns as ArrayType,
      executeAll(test, site, items as Instance[]),
      site.node,
    ),
  ),

  "Test.addTransaction": inTest((test, site, transaction: Instance) => {
    submit(test, site, transaction);
    return VOID;
  }),

  "Test.executeNextTransaction": inTest((test, site) => {
    const failure = test.emulator.executeNext(site.node);
    return failure === null ? NIL : new Some(resultOf(test, site, "TransactionResult", failure));
  }),

  "Test.logs": inTest(({ emulator }, { runtime, node }) =>
    runtime.newArray(arrayOf(STRING), emulator.gateway.logs.slice(), node),
  ),
  "Test.events": inTest((test, site) => eventsOf(test, site)),

  "Test.eventsOfType": inTest((test, site, { type }: TypeValue) => {
    if (type.kind !== "composite")
      throw new Halt(unsupported("asking for the events of a type that is no event", site.node));
    return eventsOf(test, site, type);
  }),

  "Test.commitBlock": onEmulator((emulator, span) => emulator.commitBlock(span)),
  "Test.moveTime": onEmulator((emulator, span, seconds: bigint) => emulator.moveTime(seconds, span)),
  "Test.reset": onEmulator((emulator, span, height: bigint) => emulator.reset(height, span)),
  "Test.createSnapshot": onEmulator((emulator, span, name: string) => emulator.createSnapshot(name, span)),
  "Test.loadSnapshot": onEmulator((emulator, span, name: string) => emulator.loadSnapshot(name, span)),
  // This clock never runs by itself, so there is nothing to stop.
  "Test.freezeTime": () => () => VOID,
  "Test.unfreezeTime": () => () => VOID,
};
