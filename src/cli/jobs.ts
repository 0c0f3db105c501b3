import * as checking from "./check/job.ts";
import * as explaining from "./explain/jobs.ts";
import * as session from "./repl/jobs.ts";
import * as evaluating from "./run/job.ts";
import type { Job } from "./shared/threads/job.ts";
import { VERIFY } from "./test/document-job.ts";
import { RUN_TESTS } from "./test/unit-test-job.ts";

/** Every job, for the worker to find by name. A command imports only its own jobs, so that it loads no more of the library than it uses. */
export const JOBS: readonly Job<unknown, unknown>[] = [
  checking,
  evaluating,
  explaining,
  session,
  { VERIFY, RUN_TESTS },
].flatMap((jobs) => Object.values(jobs));
