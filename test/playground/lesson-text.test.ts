import { describe, expect, test } from "@jest/globals";
import { noticesOf } from "../../playground/src/analysis.ts";
import { judge } from "../../playground/src/course/judge.ts";
import { handleCompare } from "../../playground/src/engine/comparing.ts";
import { handleProbe } from "../../playground/src/engine/probing.ts";
import { numberAtCursor } from "../../playground/src/views/number-at-cursor.ts";
import { evaluate } from "../../src/index.ts";
import { LESSONS, lessonNamed } from "./lessons.ts";
import { withBody } from "./mends.ts";
import { run } from "./run.ts";

// Each thing to try, each hint and each remark on a solution is done here as its words say.

const codes = (source) => noticesOf(run(source)).map(({ code }) => code);
const values = (source) => run(source).outputs.map(({ text }) => text);
const answer = (source) => {
  const { result, diagnostics } = evaluate(source);
  return result?.text ?? diagnostics[0]?.code;
};

function edit(source, from, to) {
  expect(source).toContain(from);
  return source.replace(from, to);
}

/** The Number view's picture, with the cursor just after this text. */
function pictureAfter(source, text) {
  const offset = source.indexOf(text) + text.length;
  return numberAtCursor(run(source).explained.numbers, { offset, line: source.slice(0, offset).split("\n").length });
}

const solves = ({ exercise }, source) =>
  expect(judge({ exercise, source }).marks.map(({ isRight }) => isRight)).toEqual(exercise.goals.map(() => true));
const solvedBy = (body) => (lesson) => solves(lesson, withBody(lesson.name, body));
const gives = (answers) => () => expect(Object.keys(answers).map(answer)).toEqual(Object.values(answers));

/** By lesson: words that it has, and what follows from doing as they say. */
const SENTENCES = {
  literals: {
    "Change `small` from `200` to `256`": ({ example }) =>
      expect(codes(edit(example, "UInt8 = 200", "UInt8 = 256"))).toEqual(["literal-out-of-range"]),
    "`tokens` asks for a type": gives({ "let tokens: UInt64 = 40\n(tokens + 2).getType().identifier": '"UInt64"' }),
    "whole numbers are `Int`": gives({
      "(40 + 2).getType().identifier": '"Int"',
      "(0.25).getType().identifier": '"UFix64"',
    }),
  },
  as: {
    "Add the line `n as UInt8`": ({ example }) => expect(codes(`${example}n as UInt8`)).toEqual(["type-mismatch"]),
    "so `one` is a `UFix64`": ({ exercise }) => expect(answer(exercise.given)).toBe("0.333333330000000000000000"),
    "Make the `1.0` a `UFix128` where it is written": solvedBy("let one = 1.0 as UFix128\nreturn one / n"),
    "do not come back": gives({ "UFix128(1.0 / 3.0)": "0.333333330000000000000000" }),
  },
  conversions: {
    "Make the price `299.99`": ({ example }) => {
      expect(pictureAfter(example, "\nUInt8(price)").picture.conversion.dropped).toMatch(/99/);
      expect(codes(edit(example, "199.99", "299.99"))).toEqual(["overflow"]);
    },
    "Both sides of `/` must have one type": () =>
      expect(codes(withBody("conversions", "return total / count"))).toHaveLength(1),
    "convert `count`. `as` will not do": (lesson) => {
      expect(codes(withBody("conversions", "return total / count as UFix64"))).toEqual(["type-mismatch"]);
      solvedBy("return total / UFix64(count)")(lesson);
    },
    "`Int(total)` dropped the fraction of the total": ({ exercise }) =>
      expect(["", "average(0.75, 1)"].map((call) => answer(exercise.given + call))).toEqual([
        "2.00000000",
        "0.00000000",
      ]),
  },
  "run-time-casts": {
    "take `number` to `UInt8`": ({ example }) => {
      const { forms } = handleCompare({ source: example, args: [], expression: "number", type: "UInt8" });
      expect(forms.map(({ result, outcome }) => result?.text ?? outcome)).toEqual([
        "type-error",
        "nil",
        "runtime-error",
        "200",
      ]);
    },
    "`any` is a `UInt8` and nothing else": gives({ "((7 as UInt8) as Number) as? UInt256": "nil" }),
    "a plain `as` is decided by the checker": gives({ "let any: Number = 7 as UInt8\nany as UInt8": "type-mismatch" }),
    "neither a `UInt16` nor an `Int`": gives({ "let any: Number = 7 as UInt8\nany as! Int": "force-cast-failed" }),
  },
  overflow: {
    "Reorder the sum as `a + b - 50`. The answer would still be 250": ({ example }) => {
      const reordered = edit(example, "a - 50 + b", "a + b - 50");
      expect(values(example)).toContain("250");
      expect(pictureAfter(reordered, "a + b - 50")).toMatchObject({ code: "a + b", picture: { exact: "300" } });
    },
    "drops two halves when both are odd": () =>
      expect(answer(`${withBody("overflow", "return a / 2 + b / 2")}midpoint(1, 1)`)).toBe("0"),
    "Convert `a` and `b` to a `UInt16`": solvedBy("let sum = UInt16(a) + UInt16(b)\nreturn UInt8(sum / 2)"),
    "Widen, compute, narrow": ({ exercise }) => expect(answer(`${exercise.solution}midpoint(255, 253)`)).toBe("254"),
  },
  wrapping: {
    "For each line it gives the exact result": ({ example }) =>
      expect(run(example).explained.steps.flatMap(({ first }) => first.loss?.exact ?? [])).toEqual([
        "256",
        "300",
        "260",
        "-5",
      ]),
    "a `Word8` is at 255": gives({ "(0 as Word8) - 1": "255", "(0 as UInt8) - 1": "underflow" }),
    "A `Word8` adds 256": gives({ "(3 as Word8) - 5": "254", "(3 as UInt8).saturatingSubtract(5)": "0" }),
  },
  "fixed-point": {
    "Put the cursor on `1.5`": ({ example }) =>
      expect(JSON.stringify(pictureAfter(example, "= 1.").picture)).toContain('"150000000"'),
    "Nothing is rounded up": gives({ "0.00000001 * 0.99999999": "0.00000000" }),
    "a literal must be exact": gives({ "0.000000001": "literal-too-precise" }),
    "two thirds ends in 6": gives({ "2.0 / 3.0": "0.66666666" }),
  },
  "lost-digits": {
    "Change `all` to `700_000_000.0`": ({ example }) =>
      expect(values(edit(example, "= 7.0", "= 700_000_000.0")).slice(-2)).toEqual(["0.00000000", "0.00142857"]),
    "0.0000000015…, which is less than one step": gives({
      "(0.05 as UFix128) / 31_536_000.0": "0.000000001585489599188229",
    }),
    "Do both multiplications first": solvedBy("return seconds * sum * 0.05 / year"),
    "a large product on the way": ({ exercise }) =>
      expect(answer(`${exercise.solution}interest(200_000.0, year)`)).toBe("overflow"),
  },
  rounding: {
    "Make the bill `99.0`": ({ example }) => expect(answer(`${edit(example, "100.0", "99.0")}up == down`)).toBe("true"),
    "Does multiplying it by `400.0` give `amount` again?": gives({ "0.00000399 / 400.0 * 400.0": "0.00000000" }),
    "return the quotient plus `0.00000001`": solvedBy(
      "let q = amount / 400.0\nif q * 400.0 < amount { return q + 0.00000001 }\nreturn q",
    ),
    "`multiplyDivide` and a `RoundingRule`": gives({
      "(0.00000399).multiplyDivide(1.0, 400.0, rounding: RoundingRule.awayFromZero)": "0.00000001",
    }),
  },
  wei: {
    "Add the line `UFix64(wei)`. Then write `token` as `10 ^ 18`": ({ example }) => {
      const added = `${example}UFix64(wei)`;
      expect(codes(added)).toEqual(["overflow"]);
      const caret = edit(added, "1_000_000_000_000_000_000", "10 ^ 18");
      expect([values(caret)[0], codes(caret)]).toEqual(["24", expect.arrayContaining(["xor-as-power"])]);
    },
    "Convert that, and multiply it by `0.00000001`": solvedBy(
      "return UFix64(wei / token) + UFix64(wei % token / step) * 0.00000001",
    ),
    "the steps of 2,000 tokens are already too many": gives({
      "let steps = 2000 * 100_000_000\nUFix64(steps)": "overflow",
    }),
    "Only the dust stays behind": ({ exercise }) =>
      expect(answer(`${exercise.solution}toTokens(token + step * 2 - 1)`)).toBe("1.00000001"),
  },
  resources: {
    "Delete `destroy gold`": ({ example }) => {
      expect(codes(edit(example, "destroy gold", ""))).toEqual(["resource-lost"]);
      expect(codes(edit(example, "vault.balance", "vault.carats"))).toEqual(["unknown-member"]);
    },
    "aborts if it finds another type": ({ exercise }) =>
      expect(answer(`${exercise.solution}redeem(<- create Tin())`)).toBe("force-cast-failed"),
    "with `<- vault as! @Gold`": solvedBy("let checked <- vault as! @Gold\ndestroy checked\nreturn 100.0"),
    "vaults that nobody has written yet": ({ exercise }) =>
      expect(answer(`${exercise.solution}resource New: Vault {}\nredeem(<- create New())`)).toBe("force-cast-failed"),
  },
  probing: {
    "Each finding comes with a plot": ({ example, search }) => {
      const updates = [];
      handleProbe({ source: example, search }, (update) => updates.push(update));
      const findings = updates.flatMap(({ probed }) => probed?.findings ?? []);
      expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(["precision-loss", "avoidable-abort"]));
      expect(updates.filter(({ curves }) => curves?.length > 0)).toHaveLength(findings.length);
    },
    "No order of the operations will do": ({ exercise }) => {
      const steps = ["* stake", "* left", "* 0.025", "/ 31_536_000.0"];
      const orders = (rest) =>
        rest.length === 0
          ? [[]]
          : rest.flatMap((step, at) => orders(rest.toSpliced(at, 1)).map((order) => [step, ...order]));
      const agreement = { ...exercise, goals: exercise.goals.filter(({ options }) => options && !options.mayAbort) };
      const isRight = (order) =>
        judge({ exercise: agreement, source: withBody("probing", `return 1.0 ${order.join(" ")}`) }).isRight;
      expect(orders(steps).filter(isRight)).toEqual([]);
    },
    "Keep the order of the operations, but do them in `UFix128`": (lesson) => {
      expect(answer("UFix128(100_000_000.0) * 31_536_000.0")).toBe("overflow");
      solvedBy("return UFix64(UFix128(stake) * 0.025 * UFix128(left) / 31_536_000.0)")(lesson);
    },
    "Widen, multiply first, narrow once": ({ exercise }) =>
      expect(answer(`${exercise.solution}Exit.fee(stake: 100_000_000.0, left: 31_536_000.0)`)).toBe("2500000.00000000"),
  },
  decimals: {
    "Make the amount `1844.5`, and then `1845.5`": ({ example }) =>
      expect(["1844.5", "1845.5"].map((amount) => run(edit(example, "1.5", amount)).ran.outcome)).toEqual([
        "ok",
        "runtime-error",
      ]),
    "`amount % 1.0`, which is small enough": gives({ "0.99999999 % 1.0 * 100_000_000.0": "99999999.00000000" }),
    "Multiply that fraction by `100_000_000.0`": solvedBy(
      "return UInt256(amount) * token + UInt256(amount % 1.0 * 100_000_000.0) * step",
    ),
    "to about 3.4 million": gives({
      "UInt256(UFix128(3_400_000.0) * 100_000_000.0)": "340000000000000",
      "UFix128(3_410_000.0) * 100_000_000.0": "overflow",
    }),
  },
  vault: {
    "make the shares `0.00000001`": ({ example }) => {
      const changes = (source) =>
        run(source)
          .ran.parts.slice(1)
          .map((part) => part.changes.lines.map((line) => line.split(/\s+/)[1]));
      expect(changes(example)).toEqual([["assets", "shares"], ["assets"]]);
      expect(changes(edit(example, "shares = 100.0", "shares = 0.00000001"))[0]).toEqual(["assets"]);
    },
    "It is `burned` that must round up": ({ exercise }) => expect(answer(exercise.given)).toBe("0.00000000"),
    "Multiply back in `UFix128`, and compare with `product`": solvedBy(
      "let product = UFix128(amount) * UFix128(shares)\nlet q = UFix64(product / UFix128(assets))\nif UFix128(q) * UFix128(assets) < product { return q + 0.00000001 }\nreturn q",
    ),
    "nobody gains by going in and out": ({ exercise }) => {
      const inAndOut =
        "let got = minted(amount: 1.0, shares: 1.0, assets: 3.0)\nburned(amount: 1.0, shares: 1.0 + got, assets: 4.0) >= got";
      expect(answer(exercise.solution + inAndOut)).toBe("true");
    },
  },
};

const wordsOf = (tokens) =>
  tokens
    .map(({ content }) => content)
    .join("")
    .replace(/\s+/g, " ");

/** What the lesson tells its reader to do, or says will happen. */
function passagesOf({ text, hints, explanation }) {
  const types = text.map(({ type }) => type);
  return [text.slice(types.indexOf("blockquote_open"), types.indexOf("blockquote_close")), ...hints, explanation].map(
    wordsOf,
  );
}

describe.each(LESSONS.map(({ name }) => name))("the lesson %s", (name) => {
  const sentences = Object.entries(SENTENCES[name] ?? {});

  test("has a test of its own for what to try, for each hint and for its solution", () => {
    expect(passagesOf(lessonNamed(name))).toEqual(sentences.map(([words]) => expect.stringContaining(words)));
  });

  for (const [words, follow] of sentences) test(words, () => follow(lessonNamed(name)));
});
