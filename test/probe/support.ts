import { probe } from "../../src/index.ts";

/** The report on `f`, in a snippet or in its contract. */
export function probeF(source, options = {}) {
  const { functions, diagnostics } = probe(source, { function: "f", calls: 2000, ...options });
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return functions[0];
}

/** "kind at operation" for each finding. */
export function found(source, options = {}) {
  const { findings, skipped } = probeF(source, options);
  if (skipped) throw new Error(skipped);
  return findings.map(({ kind, operation }) => `${kind} at ${operation}`);
}

/** The files of a project whose one contract is `Subject`. */
export function projectOf(contract) {
  const contracts = { Subject: { source: "Subject.cdc", aliases: { testing: "0000000000000007" } } };
  return { "flow.json": JSON.stringify({ contracts }), "Subject.cdc": contract };
}

export function probeHarness(harness, contract, options = {}) {
  return probe(harness, { path: "Subject_test.cdc", files: projectOf(contract), ...options });
}
