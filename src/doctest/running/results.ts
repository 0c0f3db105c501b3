import type { Assumption } from "../../chain/transcript.ts";
import type { Edit, Problem } from "../../diagnostics/problem.ts";
import type { Observed } from "../../run/submission.ts";
import type { ExampleSkip } from "../report.ts";

/** Without a `skip` there is nothing to list: the cause is a failure of its own, or was claimed. */
export interface WhyUnknown {
  readonly skip?: Omit<ExampleSkip, "line">;
}

export function fragment(message: string): WhyUnknown {
  return { skip: { reason: "fragment", message } };
}

export function outsideSubset({ message, feature }: Pick<Problem, "message" | "feature">): WhyUnknown {
  return { skip: { reason: "unsupported", message, feature } };
}

/** What the host chooses, and cadnum therefore cannot vouch for. */
const HOST_CHOICES = new Map([
  ["location", { feature: "a declared type's identifier", message: "the result depends on where a type is deployed" }],
  ["dictionary-order", { feature: "a dictionary's order", message: "the result may depend on a dictionary's order" }],
  ["clock", { feature: "a block that is not given", message: "the result depends on a block that was not given" }],
  ["random", { feature: "random numbers", message: "the result depends on a random number" }],
  ["uuid", { feature: "a resource's `uuid`", message: "the result depends on a resource's `uuid`" }],
]);

export function hostChoiceIn(assumptions: readonly Assumption[]): WhyUnknown | undefined {
  const [choice] = assumptions.flatMap(({ kind, given }) => (given ? [] : (HOST_CHOICES.get(kind) ?? [])));
  return choice && outsideSubset(choice);
}

/** The one to list. A statement that lacks its context would get no verdict even if all in it were supported. */
export function foremost(whys: readonly (WhyUnknown | undefined)[]): WhyUnknown | undefined {
  const given = whys.filter((why) => why !== undefined);
  return given.find(({ skip }) => skip?.reason === "fragment") ?? given.find(({ skip }) => skip) ?? given[0];
}

/** What became of a statement. One that is `checked` is valid, and was not run; one that is `skipped` may be valid. */
export type StatementResult =
  | { readonly kind: "ran"; readonly result: Observed | undefined; readonly logs: string[]; readonly returned: boolean }
  | { readonly kind: "checked"; readonly result: Observed | undefined; readonly why: WhyUnknown }
  | { readonly kind: "skipped"; readonly why: WhyUnknown }
  | { readonly kind: "failed"; readonly problems: readonly Problem[] };

/** What became of a claim about a value, a type or success. It is `prose` if it turned out to claim nothing. */
export type ClaimResult =
  | { readonly kind: "holds" | "prose" }
  | { readonly kind: "unknown"; readonly why: WhyUnknown }
  | {
      readonly kind: "wrong";
      readonly message: string;
      readonly actual: string;
      readonly update: Edit | undefined;
      readonly note?: string;
    };
