import { relative } from "node:path";
import type { ProbeFinding } from "../../probe/report.ts";
import type { ChainStateOptions, SetUp } from "../../run/options.ts";
import { STDIN } from "../shared/sources.ts";

/** The command that shows a finding. `explain` cannot replay a sequence, let time pass, or import another contract. */
export function explainCommand(
  path: string,
  finding: ProbeFinding,
  state: ChainStateOptions,
  contracts: readonly string[] = [],
): string | undefined {
  const { kind, call, sequence, secondsPassed } = finding;
  if (sequence || secondsPassed || call.startsWith("import ")) return undefined;
  const { set = {}, blockTime, blockHeight, setup = [], signers = [] } = state;
  return [
    ...[
      "cadnum",
      "explain",
      path.startsWith("-") && path !== STDIN ? `./${path}` : path,
      "--call",
      call.replaceAll("\n", "; "),
    ],
    ...setup.flatMap((step) => ["--setup", setUpText(step)]),
    ...signers.flatMap((who) => ["--signer", who]),
    ...contracts.flatMap((folder) => ["--contracts", folder]),
    ...Object.entries(set).flatMap(([field, value]) => ["--set", `${field}=${value}`]),
    ...(blockTime === undefined ? [] : ["--block-time", String(blockTime)]),
    ...(blockHeight === undefined ? [] : ["--block-height", String(blockHeight)]),
    ...(kind === "endless" ? ["--max-steps", "100000"] : []),
  ]
    .map((word) => (/^[\w./=@:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

function setUpText({ path, args = [], signers = [] }: SetUp): string {
  const words = [relative(".", path), ...args, ...signers.flatMap((who) => ["--signer", who])];
  return words.map((word) => (/^[[{(]|^\S+$/.test(word) ? word : `"${word}"`)).join(" ");
}
