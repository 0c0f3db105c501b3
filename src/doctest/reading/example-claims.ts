import type { Example } from "../markdown/examples.ts";
import { type Attributed, attribute, type Expectation, type Observation } from "./attribution.ts";
import type { ExampleCode, ExampleStatement } from "./example-code.ts";
import { loggedBy } from "./shapes.ts";
import { bodiesOf, localsOf } from "./statements.ts";

/** The statements of `main`, or of a transaction's phases, by the statement that they are part of. */
type Bodies = ReadonlyMap<ExampleStatement, readonly ExampleStatement[]>;

/** All that an example claims. `isInherited` tells the names that earlier examples have declared. */
export function claimsOf(example: Example, code: ExampleCode, isInherited: (name: string) => boolean): Attributed {
  const own = new Set([...code.statements.flatMap(({ declares }) => declares), ...localsOf(code)]);
  const isDeclared = (name: string): boolean => own.has(name) || (!code.main && isInherited(name));
  const outer = attribute(code, isDeclared);
  const inner = bodiesOf(code).map(({ body }) => attribute(body, isDeclared));
  const bodies = new Map<ExampleStatement, ExampleStatement[]>();
  for (const { statement, body } of bodiesOf(code))
    bodies.set(statement, [...(bodies.get(statement) ?? []), ...body.statements]);

  const expectations = [
    ...outer.expectations,
    ...(example.marks.includes("fails") ? [expectFailure(example, code)] : []),
  ];
  // A claim that `main` or a transaction fails is about all that it does.
  const widened = new Map(
    [...new Set(expectations.map((each) => each.statements))].map((covered) => [
      covered,
      [...covered, ...covered.flatMap((each) => bodies.get(each) ?? [])],
    ]),
  );
  return {
    observations: [
      ...outer.observations.map((each) => intoBody(each, bodies)),
      ...inner.flatMap((each) => each.observations),
    ],
    expectations: [
      ...expectations.map(({ claim, statements }) => ({ claim, statements: widened.get(statements) ?? [] })),
      ...inner.flatMap((each) => each.expectations),
    ],
    remarks: [outer, ...inner].flatMap(({ remarks }) => remarks),
  };
}

/** "Result: 3" or "Output: 3" under a script or a transaction is about its one statement that returns or logs it. */
function intoBody(observation: Observation, bodies: Bodies): Observation {
  const { claim, statement } = observation;
  const body = statement && claim.start >= statement.end ? bodies.get(statement) : undefined;
  if (!body || claim.kind !== "value" || claim.name !== undefined || claim.manner === "bare") return observation;
  const words = claim.manner === "printed" ? ["return", "log"] : ["return"];
  const [only, ...others] = body.filter(({ tokens }) => tokens.some(({ text }) => words.includes(text)));
  const givesIt = others.length === 0 && (only?.node?.kind === "return" || loggedBy(only?.node) !== undefined);
  return givesIt ? { claim, statement: only, moment: "after" } : observation;
}

/** The mark `fails` is an error claim on every statement. It has no words in the code, so it stands just before that. */
function expectFailure({ start }: Example, { statements }: ExampleCode): Expectation {
  const at = Math.max(start - 1, 0);
  return { claim: { kind: "error", start: at, end: at, expected: "any", looks: "forward" }, statements };
}
