import { expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum, channel } from "./harness.ts";

const POOL = `access(all) contract Pool {
    access(self) let fee: UInt8
    init() { self.fee = 1 }
    access(self) fun net(_ amount: UInt8): UInt8 {
        return amount - self.fee + 2
    }
    access(all) fun quote(amount: UInt8): UInt8 { return self.net(amount) }
    access(all) fun rename(name: Block) {}
}`;
const at = folderOf({
  "src/Pool.cdc": POOL,
  "src/sound.cdc": "fun half(n: UInt64): UInt64 { if n < 0 { return 1 }\n return 100 / n }",
  "src/Pool_test.cdc": "fun helper(n: UInt8): UInt8 { return n - 1 + 1 }",
  "it's.cdc": "fun spin(n: UInt8) { while n == 5 {} }",
  "chain.cdc": "fun f(): UInt64 { return getAccount(0x1).storage.used }",
  "Kept.cdc": `contract Kept { let all: @[R]\ninit() { self.all <- [] }\nfun add(n: UInt8) { self.all.append(<-create R(n: n)) }
    resource R { let n: UInt8\ninit(n: UInt8) { self.n = n }\nfun half(): UInt8 { return self.n * 5 / 10 } } }`,
  "broken.cdc": "fun f( {",
  "page.md": "",
});
const probe = (words, host = {}) => within(at(), () => cadnum(["probe", ...words, "--calls", "300"], host));

test("a finding is shown once, with a command that shows it", async () => {
  const { code, stdout } = await probe(["src/Pool.cdc"]);
  expect(code).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
"error[avoidable-abort]: \`Pool.net\` underflows on the way to a result that fits
 --> src/Pool.cdc:5:16
  |
5 |         return amount - self.fee + 2
  |                ^^^^^^^^^^^^^^^^^ 0 - 1 is -1, which does not fit in UInt8
  input    Pool.net(0)
  Cadence  aborts: underflow
  exact    1
  also     Pool.quote(amount: 0)
  help     compute in Int: \`UInt8(Int(amount) - Int(self.fee) + 2)\` in place of \`amount - self.fee + 2\`. That loses nothing, with \`self.fee\` as it is. It aborts if the result passes 255.
  see      cadnum explain src/Pool.cdc --call 'Pool.net(0)'

The calls, with the aborts that are no findings and an input for each:
Pool.net: 1 finding in 256 calls (every input)
  1 out of range at line 5 (255): \`amount - self.fee + 2\`
Pool.quote: 1 finding in 256 calls (every input)
  1 out of range at line 5 (255): \`amount - self.fee + 2\`

skipped, as it takes a value that no way was found to make: Pool.rename (Block)

1 finding in 512 calls of 2 functions; 1 skipped
"
`);
});

test.each([
  [["src/Pool.cdc", "--set", "Pool.fee=7", "--range", "amount=1..9"], /[56] - 7 is -/],
  [["Kept.cdc", "--function", "half"], /100 \* 5 is 500/],
  [["it's.cdc"], /steps limit reached.*\n --> it's.cdc:1:22/],
])("the command for %j runs", async (words, shown) => {
  const [, line] = /see +cadnum (.*)/.exec((await probe(words)).stdout);
  const argv = line.match(/(?:'[^']*'|\\'|[^\s'])+/g).map((word) => word.replace(/\\(')|'/g, "$1"));
  expect((await within(at(), () => cadnum(argv))).stderr).toMatch(shown);
});

test("with no finding, it says how far it looked, and that this is no proof", async () => {
  const { code, stdout } = await probe(["src/sound.cdc"]);
  expect(code).toBe(0);
  expect(stdout.replace(/\d+ divided/, "N divided")).toMatchInlineSnapshot(`
"The calls, with the aborts that are no findings and an input for each:
half: none found in 300 calls
  N divided by zero at line 2 (0): \`100 / n\`
  not reached at line 1: \`n < 0\` was never true

none found in 300 calls of 1 function
That is no proof: a fault may lie in the inputs that were not tried.
"
`);
});

test("a formula that overflows at several steps is one finding, unless all are asked for", async () => {
  const steps = [1, 2, 3, 4, 5, 6].map((n) => `if n == ${n} { return (n + 255) / 2 }\nif n == 1${n} { return n * 99 }`);
  const stdin = `fun f(n: UInt8): UInt8 {\n${steps.join("\n")}\nreturn 0 }`;
  const [brief, verbose] = [(await probe(["-"], { stdin })).stdout, (await probe(["-", "-v"], { stdin })).stdout];
  const counts = (text) => [/cadnum explain/g, /out of range at line/g].map((line) => text.match(line).length);
  expect([counts(brief), counts(verbose)]).toEqual([
    [1, 3],
    [6, 6],
  ]);
  expect(brief).toContain("at 5 more steps of this formula; --verbose shows all");
  expect(brief).toContain("3 out of range at 3 more places");
  expect(brief).toContain("\n1 finding in 256 calls");
});

test("the finding that more inputs show comes first", async () => {
  const stdin = "fun rare(n: UInt8): UInt8 { return n - 2 + 2 }\nfun common(n: UInt8): UInt8 { return n - 99 + 99 }";
  expect((await probe(["-"], { stdin })).stdout).toMatch(/^error.*`common`(.*\n)*error.*`rare`/);
});

test("a folder's files are probed, but its tests only by name", async () => {
  const names = async (path) => JSON.parse((await probe([path, "--json"])).stdout).functions.map(({ name }) => name);
  expect(await names("src")).toEqual(["Pool.net", "Pool.quote", "Pool.rename", "half"]);
  expect(await names("src/Pool_test.cdc")).toEqual(["helper"]);
});

test("in a folder, a function, a range and a setting need suit only one file", async () => {
  const { code, stdout } = await probe(["src", "--function", "quote", "--range", "amount=0..9", "--set", "Pool.fee=0"]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("none found in 10 calls of 1 function")]);
});

test("--json has the documented fields", async () => {
  const { stdout } = await probe(["-", "--json", "--function", "net", "--function", "rename"], { stdin: POOL });
  expect(JSON.parse(stdout).functions).toMatchObject([
    {
      name: "Pool.net",
      calls: 256,
      findings: [{ kind: "avoidable-abort", args: ["0"], file: "<stdin>", line: 5, message: expect.any(String) }],
    },
    { name: "Pool.rename", calls: 0, skipped: expect.any(String), findings: [] },
  ]);
});

test.each([
  [["chain.cdc"], 3, /it needs .*: f\n\nno function could be probed/],
  [["broken.cdc"], 3, /error\[syntax\]/],
  [["missing.cdc"], 2, /missing\.cdc/],
  [["Pool.quote"], 2, /`cadnum probe \. --function Pool.quote`/],
  [["page.md"], 2, /cadnum test/],
  [["src", "--function", "quot"], 2, /there is no function `quot`\n help: did you mean `quote`\?/],
  [["src", "--range", "amount"], 2, /It must name a parameter and its two ends/],
  [["src", "--range", "amount=1..2", "--range", "amount=3..4"], 2, /already a range for amount/],
  [["src", "--range", "amount=0..256"], 2, /a UInt8 holds 0 to 255/],
  [["src", "--property", "result > x"], 2, /the property does not check/],
  [["src", "--tolerance", "some"], 2, /It must be a percentage/],
  [["src", "--seed", "-1"], 2, /It must be a whole number/],
])("%j exits with %i", async (words, exitCode, text) => {
  const { code, stdout, stderr } = await probe(words);
  expect([code, stdout + stderr]).toEqual([exitCode, expect.stringMatching(text)]);
});

test("progress is shown on a terminal alone, and cleared", async () => {
  const { now } = Date;
  let time = 0;
  Date.now = () => 1000 * time++;
  try {
    const { stderr } = await probe(["src/sound.cdc"], { stderr: channel({ isTerminal: true }) });
    expect(stderr).toBe("\r\x1b[Kfunction 1/1: half, 0 of 300 calls\r\x1b[K");
    expect((await probe(["src/sound.cdc"])).stderr).toBe("");
  } finally {
    Date.now = now;
  }
});
