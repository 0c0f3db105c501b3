// Holds the built verifier to a folder of real documentation pages whose faults are known (faults.json):
// it must report those and nothing else, and it must notice each value or type claim that is made false.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { verifyDocument } from "../dist/index.js";

const MIN_CLAIMS = 180;
const folder = process.argv[2] ?? fileURLToPath(new URL("../../shared/docs-pages", import.meta.url));

if (!existsSync(folder)) {
  console.log(`Not checked: there is no ${folder}`);
  process.exit(0);
}

// These find claims on their own, so that one which the verifier overlooks is not overlooked here too.
const SUBJECT = String.raw`//\s*(?:\x60?\w+\x60?\s+)?`;
const VALUE = String.raw`(?<=\x60)[^\x60]+(?=\x60)|"[^"]*"|-?\d[\w.]*\w|-?\d|nil`;
const CLAIMS = [
  { pattern: new RegExp(String.raw`(?<=${SUBJECT}is (?:now |still )?\x60?)(?:${VALUE})`), falsify: otherValue },
  { pattern: /(?<=\/\/ ok,? )-?\d[\d.]*/, falsify: otherValue },
  { pattern: /(?<=\/\/ )nil(?=,)/, falsify: () => "ok, 1" },
  {
    pattern: new RegExp(String.raw`(?<=${SUBJECT}(?:is \S+ and )?(?:has|would have the) type \x60)[^\x60]+`),
    falsify: (type) => (type.endsWith("?") ? type.slice(0, -1) : `${type}?`),
  },
];

/** Changes as little as it can: the last digit, by one. */
function otherValue(text) {
  const opposite = { true: "false", false: "true", nil: "0" }[text];
  return opposite ?? text.replace(/\d(?=\D*$)/, (digit) => String(Number(digit) ^ 1));
}

/** A line with a comment in a Cadence fence, with the fence's own line. */
function* commentLines(lines) {
  let fence;
  for (const [index, text] of lines.entries()) {
    if (text.trim().startsWith("```")) fence = fence === undefined && text.includes("cadence") ? index + 1 : undefined;
    else if (fence !== undefined && text.includes("//")) yield { fence, line: index + 1, text };
  }
}

const covers = ({ from, to }, line) => from <= line && line <= to;
const failuresOf = (report) => report.examples.flatMap(({ failures }) => failures);
const errors = [];
const totals = { faults: 0, claims: 0, falsified: 0, faulty: 0, unsupported: 0, prose: 0 };

for (const [path, { faults, either = [] }] of Object.entries(JSON.parse(readFileSync(join(folder, "faults.json"))))) {
  const page = readFileSync(join(folder, path), "utf8");
  const report = verifyDocument(page, { path });
  const failures = failuresOf(report);
  totals.claims += report.examples.reduce((sum, { claims }) => sum + claims, 0);
  for (const fault of faults) {
    if (failures.some(({ line }) => covers(fault, line))) totals.faults++;
    else errors.push(`${path}:${fault.from}: missed: ${fault.why}`);
  }
  const known = [...faults, ...either];
  for (const { line, message } of failures) {
    if (!known.some((range) => covers(range, line))) errors.push(`${path}:${line}: false alarm: ${message}`);
  }

  const lines = page.split("\n");
  for (const { fence, line, text } of commentLines(lines)) {
    for (const { pattern, falsify } of CLAIMS.filter((each) => each.pattern.test(text))) {
      const [, name] = /\/\/\s*`?(\w+)`?\s+(?:is|has|would)\b/.exec(text) ?? [];
      const before = lines.slice(0, line + 1).join("\n");
      const changed = verifyDocument(lines.with(line - 1, text.replace(pattern, falsify)).join("\n"), { path });
      const quoted = (failure) => failure.findings.some(({ quotes }) => quotes.some((quote) => quote.line === line));
      const example = report.examples.find((each) => each.line === fence);
      if (failures.some(quoted)) totals.faulty++;
      else if (failuresOf(changed).some(quoted)) totals.falsified++;
      else if (faults.some((range) => covers(range, line))) totals.faulty++;
      else if (example?.skipped.some(({ feature }) => feature === "dictionaries")) totals.unsupported++;
      else if (name && !new RegExp(`(?:let|var) ${name}\\b`).test(before)) totals.prose++;
      else errors.push(`${path}:${line}: not reported when false: ${text.replace(pattern, falsify).trim()}`);
    }
  }
}

if (totals.claims < MIN_CLAIMS) errors.push(`only ${totals.claims} claims held, and ${MIN_CLAIMS} should`);
console.log(
  `${totals.faults} faults reported; ${totals.claims} claims held.\n` +
    `${totals.falsified} claims reported when made false. Not counted: ${totals.faulty} false already or on a faulty statement, ` +
    `${totals.unsupported} about dictionaries, ${totals.prose} about names that nothing declares.`,
);
for (const error of errors) console.error(error);
process.exitCode = errors.length > 0 ? 1 : 0;
