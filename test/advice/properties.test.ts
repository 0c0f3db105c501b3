// The rules of advice, on programs that mix two number types in every kind of place.
import fc from "fast-check";
import { applyEdits } from "../../src/diagnostics/problem.ts";
import { check, evaluate } from "../../src/index.ts";
import { NUMBER_TYPES } from "../../src/numbers/table.ts";

/** Values are counted in quarters, so that JavaScript's own arithmetic is exact but for division. */
const number = fc
  .record({
    type: fc.oneof(
      fc.constantFrom(...NUMBER_TYPES),
      fc.constantFrom(...NUMBER_TYPES.filter(({ places }) => places > 0)),
    ),
    size: fc.integer({ min: 4, max: 40 }),
    isNegative: fc.boolean(),
    keyword: fc.constantFrom("let", "var"),
    isAnnotated: fc.boolean(),
  })
  .map(({ type, size, isNegative, keyword, isAnnotated }) => {
    const value = (isNegative && type.signed ? -1 : 1) * (type.places > 0 ? size / 4 : size >> 2);
    const literal = type.places > 0 ? value.toFixed(2) : String(value);
    const declare = (name) => `${keyword} ${name}${isAnnotated ? `: ${type.name}` : ""} = ${literal}`;
    return { value, literal, declare, type: type.name };
  });

const OPERATIONS = { "+": (a, b) => a + b, "*": (a, b) => a * b };

/** Each gives a program and the number that its writer meant. */
const PLACES = [
  (a, b, op) => [`amount ${op} rate`, OPERATIONS[op](a.value, b.value)],
  (a, b, op) => [`let total = ${a.literal} ${op} rate\ntotal`, OPERATIONS[op](a.value, b.value)],
  (a, b, op) => [`amount ${op} ${b.literal}`, OPERATIONS[op](a.value, b.value)],
  (a, b, op, type) => [`let total: ${type} = amount ${op} rate\ntotal`, OPERATIONS[op](a.value, b.value)],
  (a, b, op) => [`var total = amount\ntotal = total ${op} rate\ntotal`, OPERATIONS[op](a.value, b.value)],
  (a, b) => [`amount / ${Math.abs(b.value).toFixed(2)}`, a.value / Math.abs(b.value)],
  (_, b) => ["var total = 0\nfor each in [rate, rate] { total = total + each }\ntotal", 2 * b.value],
  (a, b, op, type) => [`fun f(): ${type} { return amount ${op} rate }\nf()`, OPERATIONS[op](a.value, b.value)],
  (a, b, op, type) => [
    `fun f(_ x: ${type}): ${type} { return x }\nf(amount ${op} rate)`,
    OPERATIONS[op](a.value, b.value),
  ],
  (a, _, __, type) => [`let total: ${type} = amount\ntotal`, a.value],
  (a, _, __, type) => [`amount as ${type}`, a.value],
  (a, b) => [`let total = 1.0 + amount * rate\ntotal`, 1 + a.value * b.value],
];

const faulty = fc
  .tuple(number, number, fc.constantFrom("+", "*"), number, fc.constantFrom(...PLACES))
  .map(([a, b, operator, { type }, place]) => {
    const [text, meant] = place(a, b, operator, type);
    const source = `${a.declare("amount")}\n${b.declare("rate")}\n${text}`;
    return { source, meant, diagnostics: evaluate(source).diagnostics };
  })
  .filter(({ diagnostics }) => diagnostics.length === 1 && diagnostics[0].fix !== undefined);

const holds = (property) =>
  fc.assert(
    fc.property(faulty, ({ source, meant, diagnostics: [{ fix, help }] }) =>
      property({ mended: applyEdits(source, fix.edits), source, meant, help, fix }),
    ),
    { seed: 13, numRuns: 150 },
  );

test("the checker accepts a fix, which deploys on the release and need not abort", () => {
  holds(({ mended }) => {
    const { outcome, diagnostics } = check(mended);
    const harmful = diagnostics.filter(({ code }) => /always|not-in-release/.test(code));
    expect({ mended, outcome, harmful }).toEqual({ mended, outcome: "ok", harmful: [] });
  });
});

test("a fix gives the number that was meant, or else its help says what may be lost", () => {
  holds(({ mended, meant, help }) => {
    const { result, diagnostics } = evaluate(mended);
    // The operation itself may leave its type's range, whatever the fix. A conversion may only after a warning.
    const isOwnOverflow =
      / [+*] /.test(diagnostics[0]?.message ?? "") || (/Word/.test(mended) && Math.abs(meant) > 255);
    const admission = result ? /drops|wraps/ : /aborts/;
    const isHonest = Math.abs(Number(result?.text) - meant) < 1e-7 || isOwnOverflow || admission.test(help);
    expect({ mended, help, isHonest }).toEqual({ mended, help, isHonest: true });
  });
});

test("no fraction is dropped unless the place demands an integer, or the amount is a wide one", () => {
  holds(({ source, help }) => {
    if (!/_ x| as |(total|\)): U?Int|Int(128|256)/.test(source))
      expect({ source, help }).not.toMatchObject({ help: expect.stringMatching(/drops the fraction:|loses digits/) });
  });
});

test("all the code that a fix writes is in its help", () => {
  holds(({ fix, help }) => {
    const lines = fix.edits.flatMap(({ text }) => text.split("\n")).map((line) => line.trim());
    expect({ help, unshown: lines.filter((line) => !help.includes(line)) }).toEqual({ help, unshown: [] });
  });
});
