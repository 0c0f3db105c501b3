import { Session } from "../../src/index.ts";
import { cadnum } from "./harness.ts";

const POWER = "let WAD: UInt256 = 10 ^ 18";
const codesIn = (stderr) => [...stderr.matchAll(/^(?:warning|error)\[(.*?)\]/gm)].map(([, code]) => code);

describe.each([
  ["eval", ["eval", POWER], undefined],
  ["run", ["run", "-"], POWER],
  ["explain", ["explain", "-e", POWER], undefined],
  ["repl", ["repl"], `${POWER}\n`],
])("%s", (_, argv, stdin) => {
  test("warns on standard error, and still succeeds", async () => {
    const { stdout, stderr, code } = await cadnum(argv, { stdin });
    expect([codesIn(stderr), code]).toEqual([["xor-as-power"], 0]);
    expect(stderr).toContain("1_000_000_000_000_000_000");
    expect(stdout).toContain("24");
  });

  test("says nothing with --quiet", async () => {
    expect((await cadnum([...argv, "--quiet"], { stdin })).stderr).toBe("");
  });
});

test.each([["eval"], ["explain", "-e"]])("the JSON of %s has them apart from the errors", async (...command) => {
  const { stdout, stderr } = await cadnum([...command, POWER, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ outcome: "ok", diagnostics: [], warnings: [{ code: "xor-as-power" }] });
  expect(stderr).toBe("");
});

test.each([
  ["of style", "UInt8(1)", []],
  ["that a comment allows", "10 ^ 18 // cadnum-allow xor-as-power", []],
  ["on code that does not run", `${POWER}; let b: Bool = 1`, ["type-mismatch"]],
  ["that the abort repeats", "let n = 1; n as! UInt8", ["force-cast-failed"]],
])("there is no warning %s", async (_, source, codes) => {
  expect(codesIn((await cadnum(["eval", source])).stderr)).toEqual(codes);
});

test("a warning stands beside the abort that it may explain", async () => {
  const { stderr, code } = await cadnum(["eval", "var a = 1; var b = 2; 1.0 / UFix64(a / b)"]);
  expect([codesIn(stderr).sort(), code]).toEqual([["divide-before-convert", "division-by-zero"], 1]);
});

test("explain --call warns of what the call runs, and not of the rest of the file", async () => {
  const source =
    "access(all) fun f(_ a: Int): UFix64 { return UFix64(a / 2) }\naccess(all) fun g(): Int { return 10 ^ 2 }";
  const { stderr } = await cadnum(["explain", "-", "--call", "f(3)"], { stdin: source });
  expect(codesIn(stderr)).toEqual(["divide-before-convert"]);
});

test("a session warns of each input once, and only if it is asked to", () => {
  const session = new Session({ warnings: true });
  const codes = ["let a = 7", "UFix64(a / 2)", "a"].map((input) =>
    session.evaluate(input).warnings.map(({ code }) => code),
  );
  expect(codes).toEqual([[], ["divide-before-convert"], []]);
  expect(new Session().evaluate(POWER)).not.toHaveProperty("warnings");
});
