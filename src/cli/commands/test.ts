import type { Command } from "commander";
import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../diagnostics/limits.ts";
import { type Context, examples, excludeOption, maxStepsOption, watchOption, withReporters } from "../command.ts";
import { TEST_REPORTERS, type TestFlags } from "../flags.ts";
import { runOrWatch } from "../watch.ts";

export function addTest(program: Command, { host, finish }: Context): void {
  const command = program
    .command("test")
    .summary("verify the examples in documentation")
    .description("Run the Cadence examples in documentation, and test what their comments claim.")
    .argument("<paths...>", ".md, .mdx and .cdc files, folders or patterns; !pattern excludes")
    .option("--strict", "fail on a skipped example, unless its fence says `ignore`")
    .option("--update", "rewrite wrong value and type claims in place")
    .addOption(excludeOption());
  withReporters(command, TEST_REPORTERS)
    .addOption(watchOption().conflicts("update"))
    .addOption(maxStepsOption(DEFAULT_EXAMPLE_MAX_STEPS))
    .addHelpText(
      "after",
      examples(
        "cadnum test README.md docs",
        "cadnum test --strict --reporter github 'docs/**/*.md'",
        "cadnum test --update docs '!docs/old/**'",
      ),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      const { testFiles } = await import("../test-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, (inputs) => testFiles(paths, flags, host, inputs)));
    });
}
