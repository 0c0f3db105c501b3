import { compareJob, runJob } from "./jobs.ts";
import type { Answers, Job, Reply } from "./protocol.ts";

const reply = (message: Reply<Answers[Job["kind"]]>): void => postMessage(message);

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  reply("started");
  if (job.kind === "run") runJob(job, (answer) => reply({ answer }));
  else reply({ answer: compareJob(job) });
  reply("done");
});
