// The pieces of a test file that both `cadnum test` and `flow test` run.
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import { formatValue } from "../../values/format.ts";
import { showAddress } from "../showing.ts";

export interface WrittenTest {
  /** Without the `test` that it must start with. */
  readonly name: string;
  /** What it is about. */
  readonly comment: string;
  readonly body: readonly string[];
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}

/** A statement that gives `name` the text of a script or a transaction, a line each. */
export function codeVariable(name: string, code: readonly string[]): string[] {
  const lines = code.map((line, index) => formatValue(line) + (index < code.length - 1 ? "," : ""));
  return [`let ${name} = String.join([`, ...indented(lines), '], separator: "\\n")'];
}

export function testFunction({ name, comment, body }: WrittenTest): string {
  return [`// ${comment.replace(/\s+/g, " ")}`, `access(all) fun test${name}() {`, ...indented(body), "}"].join("\n");
}

/** "Pool.quote" and "precision-loss" give "PoolQuotePrecisionLoss". */
export function inPascalCase(...phrases: string[]): string {
  return phrases
    .flatMap((phrase) => phrase.match(/[A-Za-z0-9]+/g) ?? [])
    .map((word) => word.replace(/^./, (first) => first.toUpperCase()))
    .join("");
}

/** Lets each test start from the state after `setup`: that of the chain, and that of these top-level variables. */
export function startingOver(variables: readonly { name: string; type: string }[]): string {
  const height = '"access(all) fun main(): UInt64 { return getCurrentBlock().height }"';
  const keeps = variables.length > 0;
  return [
    "access(all) var heightAfterSetup: UInt64? = nil",
    ...(keeps ? ["access(all) var valuesAfterSetup: [AnyStruct] = []"] : []),
    "",
    "// Each test starts from the state after `setup`.",
    "access(all) fun beforeEach() {",
    ...indented([
      "if let height = heightAfterSetup {",
      ...indented([
        "Test.reset(to: height)",
        ...variables.map(({ name, type }, index) => `${name} = valuesAfterSetup[${index}] as! ${type}`),
      ]),
      "} else {",
      ...indented([
        `heightAfterSetup = Test.executeScript(${height}, []).returnValue! as! UInt64`,
        ...(keeps ? [`valuesAfterSetup = [${variables.map(({ name }) => name).join(", ")}]`] : []),
      ]),
      "}",
    ]),
    "}",
  ].join("\n");
}

/** The statements that send a transaction, which must succeed. */
export function sending(code: string, signers: readonly bigint[], args: readonly string[]): string[] {
  const accounts = signers.map((address) =>
    address === SERVICE_ADDRESS ? "Test.serviceAccount()" : `Test.getAccount(${showAddress(address)})`,
  );
  return [
    "Test.expect(Test.executeTransaction(Test.Transaction(",
    ...indented([
      `code: ${code},`,
      `authorizers: [${signers.map(showAddress).join(", ")}],`,
      `signers: [${[...new Set(accounts)].join(", ")}],`,
      `arguments: [${args.join(", ")}]`,
    ]),
    ")), Test.beSucceeded())",
  ];
}
