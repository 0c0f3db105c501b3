import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { DocumentReport } from "../../doctest/report.ts";
import { type DocumentUpdate, updateDocument, type VerifyOptions, verifyDocument } from "../../doctest/verify.ts";
import type { ChainOptions } from "../shared/flags.ts";
import type { RepeatableJob } from "../shared/threads/job.ts";

interface Input {
  readonly text: string;
  readonly update: boolean;
  readonly options: Pick<VerifyOptions, "path" | "format" | "cwd" | "maxSteps"> & ChainOptions;
}

export const VERIFY: RepeatableJob<Input, DocumentUpdate> = {
  name: "verify",
  run({ text, update, options }, { onProgress, files }) {
    const all = { ...options, files, onProgress, clock: () => performance.now() };
    return update ? updateDocument(text, all) : { text, updated: 0, report: verifyDocument(text, all) };
  },
  errorsOf: ({ report }) => errorsIn(report),
};

export function errorsIn({ examples }: DocumentReport): Pick<Diagnostic, "limit">[] {
  return examples.flatMap(({ failures }) => failures.flatMap(({ findings }) => findings));
}
