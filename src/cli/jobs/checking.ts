import { type CheckOptions, type CheckResult, checkWith, type FixResult, fixWith } from "../../lint/check.ts";
import { Driver } from "../../project/driver.ts";
import type { LoneJob } from "../engine/job.ts";
import type { ReadFile } from "../files/project-files.ts";

interface Input {
  readonly source: string;
  readonly fix: boolean;
  readonly options: Omit<CheckOptions, "files">;
}

/** A project's files import the same few contracts. A reader never changes its answers, so they are checked once. */
const drivers = new WeakMap<ReadFile, Driver>();

/** With `fix`, it reports what is left after the fixes, at its new position. */
export const CHECK: LoneJob<Input, CheckResult & FixResult> = {
  name: "check",
  run({ source, fix, options }, { files }) {
    const driver = (files && drivers.get(files)) ?? new Driver(files);
    if (files) drivers.set(files, driver);
    const verdict = checkWith(driver, source, options);
    if (!fix || !verdict.diagnostics.some((each) => each.fix)) return { ...verdict, source, fixed: 0 };
    const edited = fixWith(driver, source, options);
    return { ...checkWith(driver, edited.source, options), ...edited };
  },
  errorsOf: ({ diagnostics }) => diagnostics,
};
