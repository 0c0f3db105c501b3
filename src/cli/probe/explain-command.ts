import { relative } from "node:path";
import type { ProbeFinding } from "../../probe/report.ts";
import type { ChainStateOptions } from "../../run/options.ts";
import { formatSetUp } from "../shared/options/set-up.ts";
import { shellWord } from "../shared/shell.ts";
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
    ...setup.flatMap((step) => ["--setup", formatSetUp({ ...step, path: relative(".", step.path) })]),
    ...signers.flatMap((who) => ["--signer", who]),
    ...contracts.flatMap((folder) => ["--contracts", folder]),
    ...Object.entries(set).flatMap(([field, value]) => ["--set", `${field}=${value}`]),
    ...(blockTime === undefined ? [] : ["--block-time", String(blockTime)]),
    ...(blockHeight === undefined ? [] : ["--block-height", String(blockHeight)]),
    ...(kind === "endless" ? ["--max-steps", "100000"] : []),
  ]
    .map(shellWord)
    .join(" ");
}
