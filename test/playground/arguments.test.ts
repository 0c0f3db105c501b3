import { describe, expect, test } from "@jest/globals";
import { bindArguments, visibleArguments } from "../../playground/src/arguments.ts";
import { run } from "./run.ts";

const fieldsOf = (source) => run(source).checked.fields;

/** The values in the fields after each of these versions of a program in turn. */
function afterEdits(args, ...sources) {
  const stored = sources.reduce((state, source) => bindArguments(fieldsOf(source), state), { args });
  return visibleArguments(fieldsOf(sources.at(-1)), stored).args;
}

const main = (parameters) => `fun main(${parameters}) {}`;
const send = (body) => `transaction(amount: Int) { execute { ${body} } }\n`;

describe("an argument stays with its parameter", () => {
  test.each([
    ["when one is put before it", main("c: Int, a: Int, b: Int"), ["", "1", "2"]],
    ["when they change places", main("b: Int, a: Int"), ["2", "1"]],
    ["when another is deleted", main("b: Int"), ["2"]],
    ["and goes to no other", main("x: Int"), []],
  ])("%s", (_, edited, expected) => expect(afterEdits(["1", "2"], main("a: Int, b: Int"), edited)).toEqual(expected));

  test("that is deleted and typed again", () => {
    expect(afterEdits(["1"], main("a: Int"), main(""), main("a: Int"))).toEqual(["1"]);
  });

  test("among transactions that each have one of that name", () => {
    const versions = [
      send("log(1)") + send("log(2)"),
      send("log(1)") + send("log(22)"),
      send("log(0)") + send("log(1)") + send("log(22)"),
    ];
    expect(afterEdits(["10", "20"], ...versions)).toEqual(["", "10", "20"]);
  });
});
