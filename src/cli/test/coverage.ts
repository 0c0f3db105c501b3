import { extname } from "node:path";
import type { FileCoverage } from "../../unit-tests/coverage.ts";
import { coverageAsJson, coverageAsLcov, mergeCoverage, renderCoverage } from "../../unit-tests/coverage.ts";
import { CommandError } from "../shared/exit.ts";
import { createTextFile, requireFolderOf } from "../shared/files/write.ts";
import type { TestFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { print } from "../shared/terminal.ts";

const DEFAULT_PROFILE = "lcov.info";
const FORMATS = new Map([
  [".info", coverageAsLcov],
  [".lcov", coverageAsLcov],
  [".json", coverageAsJson],
]);

/** Refuses flags that could only fail once the tests have run. */
export function checkCoverageFlags({ cover, coverprofile, covercode }: TestFlags): void {
  if (!cover && (coverprofile ?? covercode) !== undefined)
    throw new CommandError(`${coverprofile === undefined ? "--covercode" : "--coverprofile"} needs --cover`);
  if (coverprofile === undefined) return;
  if (!FORMATS.has(extname(coverprofile)))
    throw new CommandError(
      `--coverprofile: ${coverprofile} has no known format`,
      "end it in .info or .lcov for LCOV, or in .json",
    );
  requireFolderOf(coverprofile, "--coverprofile");
}

/** Prints the coverage and writes its file. It goes to standard error if the report is for a program to read. Failure throws a `CommandError`. */
export function reportCoverage(parts: readonly FileCoverage[], flags: TestFlags, { stdout, stderr }: Host): void {
  const { covercode, coverprofile = DEFAULT_PROFILE, reporter } = flags;
  const files = mergeCoverage(parts.filter(({ isContract }) => isContract || covercode !== "contracts"));
  print(reporter === "pretty" ? stdout : stderr, [renderCoverage(files), "\n"]);
  createTextFile(coverprofile, (FORMATS.get(extname(coverprofile)) ?? coverageAsLcov)(files));
}
