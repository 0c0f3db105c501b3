import { type Command, Option } from "commander";
import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../diagnostics/limits.ts";
import { type Context, examples, maxStepsOption } from "../command.ts";
import { REPORTER_NAMES, type TestFlags } from "../flags.ts";

export function addTest(program: Command, { host, finish }: Context): void {
  program
    .command("test")
    .summary("verify the examples in documentation")
    .description("Run the Cadence examples in documentation, and test what their comments claim.")
    .argument("<paths...>", ".md, .mdx and .cdc files, folders or patterns")
    .option("--strict", "fail on a skipped example, unless its fence says `ignore`")
    .option("--update", "rewrite wrong value and type claims in place")
    .addOption(new Option("--reporter <name>", "how to report").choices(REPORTER_NAMES).default("pretty"))
    .addOption(new Option("--json", "short for --reporter json").conflicts("reporter"))
    .addOption(maxStepsOption(DEFAULT_EXAMPLE_MAX_STEPS))
    .addHelpText(
      "after",
      examples(
        "cadnum test README.md docs",
        "cadnum test --strict --reporter github 'docs/**/*.md'",
        "cadnum test --update docs/numbers.md",
      ),
    )
    .action(async (paths: string[], flags: TestFlags & { json?: boolean }) => {
      const { testFiles } = await import("../test-files.ts");
      finish(await testFiles(paths, flags.json ? { ...flags, reporter: "json" } : flags, host));
    });
}
