import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../diagnostics/limits.ts";
import { SKIP_REASONS, type SkipReason } from "../../doctest/report.ts";
import { type Context, examples, excludeOption, maxStepsOption, watchOption, withReporters } from "../command.ts";
import { TEST_REPORTERS, type TestFlags } from "../flags.ts";
import { runOrWatch } from "../watch.ts";
import { withStateOptions } from "./state-options.ts";

export function addTest(program: Command, { host, finish }: Context): void {
  const command = program
    .command("test")
    .summary("verify the examples in documentation, and run unit tests")
    .description(
      "Run the Cadence examples in documentation, and test what their comments claim. A .cdc file that imports Test is run as unit tests.",
    )
    .argument("<paths...>", ".md, .mdx and .cdc files, folders or patterns; !pattern excludes")
    .option("--strict", "fail on a skipped example, unless its fence says `ignore`")
    .option("--fail-on <reasons>", `fail on these skips: ${SKIP_REASONS.join(", ")}`, addReasons)
    .option("--baseline <file>", "let the failures that this file lists pass")
    .addOption(new Option("--write-baseline <file>", "list today's failures in this file").conflicts("baseline"))
    .option("--verbose", "list each skip")
    .option("--mdx", "read .md files as MDX, as Docusaurus does")
    .option("--update", "rewrite wrong value and type claims in place")
    .addOption(excludeOption());
  withReporters(withStateOptions(command), TEST_REPORTERS)
    .addOption(watchOption().conflicts(["update", "writeBaseline"]))
    .addOption(maxStepsOption(DEFAULT_EXAMPLE_MAX_STEPS))
    .addHelpText(
      "after",
      examples(
        "cadnum test README.md docs",
        "cadnum test cadence/tests",
        "cadnum test --strict --reporter github 'docs/**/*.md'",
        "cadnum test --write-baseline cadnum-baseline.json docs",
        "cadnum test --baseline cadnum-baseline.json --fail-on fragment docs",
        "cadnum test --update docs '!docs/old/**'",
      ),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      const { testFiles } = await import("../test-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, (inputs) => testFiles(paths, flags, host, inputs)));
    });
}

function addReasons(text: string, earlier: readonly SkipReason[] = []): SkipReason[] {
  const reasons = text.split(",").map((word) => {
    const reason = SKIP_REASONS.find((each) => each === word.trim());
    if (reason) return reason;
    throw new InvalidArgumentError(`The reasons are ${SKIP_REASONS.join(", ")}, with commas between them`);
  });
  return [...earlier, ...reasons];
}
