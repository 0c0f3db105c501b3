import { abridge } from "../../../src/diagnostics/wording.ts";
import type { ClaimEvent } from "../../../src/doctest/listener.ts";
import { type Analysis, abortsOf, oneAtEachPlace } from "../analysis.ts";
import type { Value } from "../engine/protocol.ts";
import { toneOf } from "../views/widgets.ts";

/** What stands beside a line: its value and type, or what stopped the program there. */
export interface Remark {
  /** Any offset on that line. */
  readonly at: number;
  /** `provisional` is a value that the line would have, but for an error elsewhere. */
  readonly tone: "value" | "provisional" | "error" | "undecided";
  readonly text: string;
  readonly type?: string | undefined;
}

/** Room for the longest sized integer. */
const MAX_LENGTH = 80;
const MAX_ON_A_LINE = 6;
/** Stands for what a comment on the line says already. */
const HOLDS = "✓";

export function remarksOf(analysis: Analysis): Remark[] {
  const { outputs, reviewed } = analysis;
  const held = new Map<number | undefined, ClaimEvent[]>();
  for (const claim of reviewed?.held ?? [])
    held.set(claim.statement?.end, [...(held.get(claim.statement?.end) ?? []), claim]);

  const remarksOn = (values: readonly Value[], tone: Remark["tone"]): Remark[] =>
    values
      // A function's value would only repeat its signature.
      .filter(({ text }) => !/^(view )?fun\(/.test(text))
      .filter(({ line }, index, all) => all[index + MAX_ON_A_LINE]?.line !== line)
      .map((value) => ({ at: value.span.end, tone, ...unsaid(value, held.get(value.span.end) ?? []) }));

  const errorClaims = reviewed?.held.filter(({ kind }) => kind === "error") ?? [];
  const endings = oneAtEachPlace(abortsOf(analysis)).map((abort): Remark => {
    const at = abort.span.start;
    const isClaimed = errorClaims.some(({ statement }) => statement && statement.start <= at && at < statement.end);
    return { at, tone: toneOf(abort) === "error" ? "error" : "undecided", text: isClaimed ? HOLDS : abort.code };
  });
  return [
    ...remarksOn(
      outputs.filter((output) => output.kind === "value"),
      "value",
    ),
    ...remarksOn(reviewed?.values ?? [], "provisional"),
    ...endings,
  ];
}

/** The value and the type, less what the statement's claims have said. */
function unsaid({ name, text, type }: Value, claims: readonly ClaimEvent[]): Pick<Remark, "text" | "type"> {
  const says = (kind: ClaimEvent["kind"]): boolean =>
    claims.some((claim) => claim.kind === kind && (claim.name === undefined || claim.name === name));
  const value = abridge(text, MAX_LENGTH);
  if (says("value")) return { text: HOLDS, type: says("type") ? undefined : abridge(type) };
  return says("type") ? { text: `${HOLDS} ${value}` } : { text: value, type: abridge(type) };
}
