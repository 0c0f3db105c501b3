import type { Job } from "../engine/job.ts";
import * as checking from "./checking.ts";
import * as documents from "./documents.ts";
import * as evaluating from "./evaluating.ts";
import * as explaining from "./explaining.ts";
import * as session from "./session.ts";
import { RUN_TESTS } from "./unit-tests.ts";

/** For an engine's thread. A command imports only its own, so that it loads no more of the library than it uses. */
export const JOBS: readonly Job<unknown, unknown>[] = [
  checking,
  documents,
  evaluating,
  explaining,
  session,
  { RUN_TESTS },
].flatMap((jobs) => Object.values(jobs));
