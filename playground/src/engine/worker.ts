import { Session } from "../../../src/index.ts";
import { judge } from "../course/judge.ts";
import { compareJob, runJob } from "./jobs.ts";
import { probeJob } from "./probing.ts";
import type { Answers, Job, Reply } from "./protocol.ts";

type Answer = Answers[Job["kind"]];

const reply = (message: Reply<Answer>): void => postMessage(message);

function work(job: Job, answer: (answer: Answer) => void): void {
  switch (job.kind) {
    case "run":
      runJob(job, answer);
      break;
    case "complete":
      answer(new Session().suggest(job.before, job.after));
      break;
    case "compare":
      answer(compareJob(job));
      break;
    case "probe":
      probeJob(job, answer);
      break;
    case "judge":
      answer(judge(job.attempt));
      break;
  }
}

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  reply("started");
  work(job, (answer) => reply({ answer }));
  reply("done");
});
