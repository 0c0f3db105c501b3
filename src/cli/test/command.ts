import { type Command, Option } from "commander";
import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../diagnostics/limits.ts";
import { FAIL_ON } from "../../doctest/report.ts";
import { type Context, examples } from "../shared/command.ts";
import { TEST_REPORTERS, type TestFlags } from "../shared/flags.ts";
import { withStateOptions } from "../shared/options/chain.ts";
import { excludeOption, maxStepsOption, watchOption, withReporters } from "../shared/options/common.ts";
import { collectFrom, readWholeNumber } from "../shared/options/values.ts";
import { runOrWatch } from "../shared/watch.ts";

export function addTest(program: Command, { host, finish }: Context): void {
  const command = program
    .command("test")
    .summary("run unit tests, and verify the examples in documentation")
    .description(
      "Run unit tests as `flow test` does; with no path, every *_test.cdc file. Run the Cadence examples in documentation, and test what their comments claim.",
    )
    .argument("[paths...]", ".md, .mdx and .cdc files, folders or patterns; !pattern excludes")
    .option("--strict", "fail on a skipped example, unless its fence says `ignore`")
    .option(
      "--fail-on <reasons>",
      `fail on these skips, or on unread comments: ${FAIL_ON.join(", ")}`,
      collectFrom(FAIL_ON, "reasons"),
    )
    .option("--baseline <file>", "let the failures that this file lists pass")
    .addOption(new Option("--write-baseline <file>", "list today's failures in this file").conflicts("baseline"))
    .option("--verbose", "list each skip, and each unread comment")
    .option("--mdx", "read .md files as MDX, as Docusaurus does")
    .option("--update", "rewrite wrong value and type claims in place")
    .addOption(excludeOption());
  withReporters(withStateOptions(command), TEST_REPORTERS)
    .addOption(watchOption().conflicts(["update", "writeBaseline"]))
    .addOption(maxStepsOption(DEFAULT_EXAMPLE_MAX_STEPS));
  withUnitTestOptions(command)
    .addHelpText(
      "after",
      examples(
        "cadnum test --watch",
        "cadnum test --cover --name testDeposit cadence/tests",
        "cadnum test README.md docs",
        "cadnum test --strict --reporter github 'docs/**/*.md'",
        "cadnum test --write-baseline cadnum-baseline.json docs",
        "cadnum test --baseline cadnum-baseline.json --fail-on fragment docs",
        "cadnum test --update docs '!docs/old/**'",
      ),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      const { prepareTests } = await import("./test-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, prepareTests(paths, flags, host)));
    });
}

/** The options that `flow test` has too. */
function withUnitTestOptions(command: Command): Command {
  return command
    .optionsGroup("Unit tests:")
    .option("--base-dir <folder>", "where to look for *_test.cdc files, if no path is given")
    .addOption(new Option("--name <function>", "run only the tests of this name").conflicts("writeBaseline"))
    .option("--random", "shuffle the tests of each file")
    .option("--seed <number>", "shuffle them in the order of this seed", readWholeNumber)
    .option("--jobs <count>", "how many files to run at once (default: one for each core)", readWholeNumber)
    .option("--cover", "show which statements the tests reach, and write that to a file")
    .addOption(new Option("--covercode <kind>", "what to cover (default: all)").choices(["all", "contracts"]))
    .option("--coverprofile <file>", "that file: .info or .lcov for LCOV, or .json (default: lcov.info)")
    .option("--flow-rules", "fail what `flow test` would refuse, and do not only note it")
    .option("--fork [network]", "skip every test, since cadnum never uses a network")
    .addOption(new Option("--fork-host <host>").hideHelp())
    .addOption(new Option("--fork-height <height>").hideHelp());
}
