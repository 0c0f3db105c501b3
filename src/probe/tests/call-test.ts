import { scan } from "../../lexer/scan.ts";
import { showNumber } from "../../numbers/exact.ts";
import { magnitude } from "../../numbers/integers.ts";
import { fits } from "../../numbers/table.ts";
import { SERVICE_ADDRESS } from "../../program/system-contracts.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import { contractOf } from "../../types/declared.ts";
import { annotationText } from "../../types/names.ts";
import { isResource, VOID } from "../../types/types.ts";
import { formatValue } from "../../values/format.ts";
import { accountText } from "../building/holdings.ts";
import { Writer } from "../building/writer.ts";
import { callText, writeCall } from "../examples.ts";
import type { Evidence } from "../findings.ts";
import { ULPS_FORGIVEN } from "../precision.ts";
import type { Property } from "../properties.ts";
import type { ProbeFinding } from "../report.ts";
import { countInitParameters } from "../subjects.ts";
import { codeVariable, indented, inPascalCase, sending, type WrittenTest } from "./test-text.ts";

/** A test of one call, with the Cadence that it sends. */
export interface CallTest extends WrittenTest {
  readonly sent: readonly string[];
  /** The message of the script's own `assert`, if it has one. */
  readonly assertion: string | undefined;
}

/** What a script must check around the call. */
interface Check {
  readonly before: readonly string[];
  readonly condition: string | undefined;
}

/** A test that fails for as long as the fault is there, or why there can be none. */
export function callTest(file: OpenedFile, finding: ProbeFinding, evidence: Evidence): CallTest | string {
  const { task, input, property } = evidence;
  const { callee, parameters, signature } = task;
  if (callee.kind === "function" || contractOf(callee.owner) === undefined)
    return "it lies in no contract, so a test cannot deploy it";
  const writer = new Writer(property ? parameters.flatMap(({ name }) => name ?? []) : []);
  const written = writeCall(task, input, writer);
  const { secondsPassed } = written;
  const receiver =
    callee.kind === "contract"
      ? (written.receiver ?? "")
      : writer.variable(written.receiver ?? "", callee.kind === "value" ? callee.type : callee.owner);
  const check = checkFor(finding, evidence, receiver, file);
  if (typeof check === "string") return check;

  // A property names the parameters, so each argument gets a variable of that name.
  const bindings: string[] = [];
  const ofInit = countInitParameters(task);
  const args = parameters.map(({ name = "", type }, index) => {
    const text = written.args[index] ?? "";
    if (property === undefined || (index < ofInit && parameters.findLastIndex((other) => other.name === name) > index))
      return text;
    bindings.push(
      `let ${name}: ${annotationText(type)} ${isResource(type) ? `<- ${text.replace(/^<-/, "")}` : `= ${text}`}`,
    );
    return isResource(type) ? `<-${name}` : name;
  });
  const { returns } = signature;
  const call = callText(task, receiver, args);
  const ending = [
    ...bindings,
    ...check.before,
    returns === VOID ? call : `let result ${isResource(returns) ? "<-" : "="} ${call}`,
    ...(check.condition === undefined ? [] : [`assert(${check.condition}, message: ${formatValue(finding.message)})`]),
    ...[...(isResource(returns) ? ["result"] : []), ...writer.resources].map((name) => `destroy ${name}`),
  ];
  const program = (head: string, body: readonly string[]): string[] => {
    const names = [...new Set([...file.contractNames(), ...writer.imports])].filter((name) =>
      body.some((line) => line.includes(`${name}.`)),
    );
    return [...names.map((name) => `import "${name}"`), head, ...indented(body), "}"];
  };
  const early =
    secondsPassed && writer.statements.length > writer.lookups.size
      ? keptAcrossWait(writer, [...ending, ...written.args].join(" "))
      : undefined;
  const transaction = early && program("transaction {", early.prepare);
  const script = program("access(all) fun main() {", [...(early?.loads ?? writer.statements), ...ending]);
  const body = [
    ...(early && transaction ? [...codeVariable("earlier", transaction), ...early.sending] : []),
    ...(secondsPassed ? [`Test.moveTime(by: ${secondsPassed}.0)`] : []),
    ...codeVariable("code", script),
    ...expectation(finding, evidence),
  ];
  const sent = [...(transaction ? [transaction] : []), script].map((lines) => lines.join("\n"));
  return {
    name: inPascalCase(task.name, finding.kind),
    comment: `${finding.message}: ${finding.detail}`,
    body,
    sent,
    assertion: check.condition === undefined ? undefined : finding.message,
  };
}

function checkFor(
  { kind }: ProbeFinding,
  { task, property, loss, change }: Evidence,
  receiver: string,
  file: OpenedFile,
): Check | string {
  const product = task.signature.returns === VOID ? receiver : "result";
  if (property) return propertyCheck(file, property, receiver);
  if (kind === "precision-loss" && loss) {
    const { type, exact, path } = loss;
    const middle = exact.numerator / exact.denominator;
    const share = (magnitude(middle) * BigInt(Math.round(task.rules.tolerance * 1e12))) / 10n ** 12n;
    const room = share > ULPS_FORGIVEN ? share : ULPS_FORGIVEN;
    const bounds = [
      [">=", middle - room],
      ["<=", middle + room],
    ] as const;
    const number = `(${product}${path} as AnyStruct as! ${type.name})`;
    const actual = path === "" && task.signature.returns === type ? product : number;
    return {
      before: [],
      condition: bounds
        .flatMap(([order, end]) => (fits(type, end) ? `${actual} ${order} ${showNumber(type, end)}` : []))
        .join(" && "),
    };
  }
  if (kind !== "changed" || change?.otherAborts) return { before: [], condition: undefined };
  if (change?.expected === undefined)
    return change?.ending === "abort"
      ? { before: [], condition: undefined }
      : "no literal spells what the other version gives";
  return {
    before: [],
    condition: `${change.expected.path === "" ? "result" : receiver + change.expected.path} == ${change.expected.literal}`,
  };
}

function propertyCheck(file: OpenedFile, property: Property, receiver: string): Check {
  const inScript = (text: string): string =>
    scan(text).reduceRight((edited, { kind, start, end }) => {
      // A line comment would swallow the rest of the `assert`.
      if (kind === "comment") return `${edited.slice(0, start)} ${edited.slice(end)}`.trimEnd();
      return text.slice(start, end) === "self" ? edited.slice(0, start) + receiver + edited.slice(end) : edited;
    }, text);
  const befores = property.befores.map((node, index) => ({ node, name: `before${index + 1}` }));
  const outermost = befores.filter(
    ({ node }) =>
      !befores.some((other) => other.node !== node && other.node.start <= node.start && other.node.end >= node.end),
  );
  const condition = outermost.reduceRight(
    (edited, { node, name }) =>
      edited.slice(0, node.start - property.start) + name + edited.slice(node.end - property.start),
    file.sources.text(property),
  );
  return {
    before: outermost.map(({ node, name }) => `let ${name} = ${inScript(file.sources.text(node.value))}`),
    condition: inScript(condition),
  };
}

function expectation({ kind }: ProbeFinding, { code, change }: Evidence): string[] {
  const run = "Test.executeScript(code, [])";
  if (kind !== "division-by-zero" && kind !== "out-of-range")
    return [`Test.expect(${run}, Test.${change?.otherAborts ? "beFailed" : "beSucceeded"}())`];
  // A pre-condition that refuses the input mends the fault too, so only this one error fails the test.
  return [
    `let message = ${run}.error?.message ?? ""`,
    `Test.assert(!message.contains("error: ${code?.replaceAll("-", " ")}"), message: message)`,
  ];
}

/** No time passes within a script, so a transaction builds the values, and stores those that the call needs. */
function keptAcrossWait(writer: Writer, later: string): { prepare: string[]; sending: string[]; loads: string[] } {
  const addresses = [...new Set([SERVICE_ADDRESS, ...writer.accounts])];
  const signed = (line: string): string =>
    addresses.reduce((text, address, index) => text.replaceAll(accountText(address), `signer${index}`), line);
  const kept = [...writer.variables].filter(
    ([name]) => !writer.lookups.has(name) && new RegExp(`\\b${name}\\b`).test(later),
  );
  const saves = kept.map(
    ([name, type]) => `signer0.storage.save(${isResource(type) ? "<-" : ""}${name}, to: /storage/kept_${name})`,
  );
  const signers = addresses.map((_, index) => `signer${index}: auth(Storage, Capabilities) &Account`).join(", ");
  return {
    prepare: [`prepare(${signers}) {`, ...indented([...writer.statements.map(signed), ...saves]), "}"],
    sending: sending("earlier", addresses, []),
    loads: [
      ...writer.lookups.values(),
      ...kept.map(
        ([name, type]) =>
          `let ${name} ${isResource(type) ? "<-" : "="} ${accountText(SERVICE_ADDRESS)}.storage.load<${annotationText(type)}>(from: /storage/kept_${name})!`,
      ),
    ],
  };
}
