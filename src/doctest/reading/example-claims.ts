import type { Example } from "../markdown/examples.ts";
import { type Attributed, attribute, type Expectation, type Observation } from "./attribution.ts";
import { loggedBy } from "./shapes.ts";
import type { ExampleCode } from "./statements.ts";

/** All that an example claims. `isInherited` tells the names that earlier examples have declared. */
export function claimsOf(example: Example, code: ExampleCode, isInherited: (name: string) => boolean): Attributed {
  const attributed = claimsInComments(code, isInherited);
  if (example.marks.includes("fails")) attributed.expectations.push(expectFailure(example, code));
  return attributed;
}

function claimsInComments(
  { statements, comments, main }: ExampleCode,
  isInherited: (name: string) => boolean,
): Attributed {
  const own = new Set([...statements, ...(main?.body.statements ?? [])].flatMap(({ declares }) => declares));
  const node = main?.statement.node;
  for (const { name } of node?.kind === "function" ? node.definition.parameters : []) own.add(name.text);
  const isDeclared = (name: string): boolean => own.has(name) || (!main && isInherited(name));
  const outer = attribute({ statements, comments }, isDeclared);
  if (!main) return outer;

  const inner = attribute(main.body, isDeclared);
  // A claim that `main` fails is about all that it does.
  const widened = new Map(
    [...new Set(outer.expectations.map((each) => each.statements))].map((covered) => [
      covered,
      covered.includes(main.statement) ? [...covered, ...main.body.statements] : covered,
    ]),
  );
  return {
    observations: [...outer.observations.map((each) => intoMain(each, main)), ...inner.observations],
    expectations: [
      ...outer.expectations.map(({ claim, statements }) => ({ claim, statements: widened.get(statements) ?? [] })),
      ...inner.expectations,
    ],
  };
}

/** "Result: 3" or "Output: 3" under a script is about the one statement of `main` that returns or logs it. */
function intoMain(observation: Observation, main: NonNullable<ExampleCode["main"]>): Observation {
  const { claim, statement } = observation;
  const isUnderMain = statement === main.statement && claim.start >= statement.end;
  if (!isUnderMain || claim.kind !== "value" || claim.name !== undefined || claim.manner === "bare") return observation;
  const words = claim.manner === "printed" ? ["return", "log"] : ["return"];
  const [only, ...others] = main.body.statements.filter(({ tokens }) =>
    tokens.some(({ text }) => words.includes(text)),
  );
  const givesIt = others.length === 0 && (only?.node?.kind === "return" || loggedBy(only?.node) !== undefined);
  return givesIt ? { claim, statement: only, moment: "after" } : observation;
}

/** The mark `fails` is an error claim on every statement. It has no words in the code, so it stands just before that. */
function expectFailure({ start }: Example, { statements, main }: ExampleCode): Expectation {
  const at = Math.max(start - 1, 0);
  return {
    claim: { kind: "error", start: at, end: at, expected: "any", looks: "forward" },
    statements: [...statements, ...(main?.body.statements ?? [])],
  };
}
