import { expect, test } from "@jest/globals";
import { PREDECLARED } from "../../src/checker/builtins/prelude.ts";
import { bodyOf } from "../../src/checker/declarations/bodies.ts";
import { NO_IMPORTS } from "../../src/checker/importer.ts";
import { Module } from "../../src/checker/modules.ts";
import { SourceMap } from "../../src/diagnostics/source-map.ts";
import { parseFile } from "../../src/parser/parse.ts";

function load(text, importer = NO_IMPORTS, sources = new SourceMap("")) {
  const { start } = sources.add("module.cdc", text);
  return new Module(sources, parseFile(text, { offset: start }).program.statements, importer, PREDECLARED);
}

const codes = (module) => module.problems().map(({ code }) => code);

test.each([
  ["contract C { fun unused(): Int { return 1.0 } }", "type-mismatch"],
  ["fun unused(): Int { return 1.0 }", "type-mismatch"],
  ["let unused: Int = 1.0", "type-mismatch"],
  ["struct interface I { let n: Int }\nstruct interface J { let n: Bool }\nfun f(x: {I, J}) {}", "invalid-conformance"],
])("the verdict on %j covers what no run needs", (text, code) => {
  expect(codes(load(text))).toEqual([code]);
});

test("what a run has had checked is not checked again", () => {
  const module = load("contract C { fun f() {} }");
  const body = bodyOf(module.contracts[0], "f");
  expect(module.checked().functions[0].bodies[0]).toBe(body);
});

test.each([
  [1n, []],
  [2n, ["access-denied"]],
])("`access(account)` at the address 1, from the address %i, gives %j", (address, expected) => {
  const sources = new SourceMap("");
  const owner = load("contract A { access(account) fun f() {} }", NO_IMPORTS, sources);
  const importer = { ...NO_IMPORTS, load: () => owner, addressOf: () => address };
  expect(codes(load('import "A"\ncontract B { fun g() { A.f() } }', importer, sources))).toEqual(expected);
});
