import { type DocumentUpdate, updateDocument, type VerifyOptions, verifyDocument } from "../../doctest/verify.ts";
import type { LoneJob } from "../engine/job.ts";

interface Input {
  readonly text: string;
  readonly update: boolean;
  readonly options: Omit<VerifyOptions, "onProgress">;
}

export const VERIFY: LoneJob<Input, DocumentUpdate> = {
  name: "verify",
  run({ text, update, options }, { onProgress }) {
    const all = { ...options, onProgress, clock: () => performance.now() };
    return update ? updateDocument(text, all) : { text, updated: 0, report: verifyDocument(text, all) };
  },
  errorsOf: ({ report }) => report.examples.flatMap(({ failures }) => failures.flatMap(({ findings }) => findings)),
};
