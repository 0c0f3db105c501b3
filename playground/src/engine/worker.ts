import { judge } from "../course/judge.ts";
import { handleCompare } from "./comparing.ts";
import { handleComplete } from "./completing.ts";
import { handleProbe } from "./probing.ts";
import type { Answers, Reply, WorkerRequest } from "./protocol.ts";
import { handleRun } from "./running.ts";

type Answer = Answers[WorkerRequest["kind"]];

const reply = (message: Reply<Answer>): void => postMessage(message);

function handle(request: WorkerRequest, answer: (answer: Answer) => void): void {
  switch (request.kind) {
    case "run":
      handleRun(request, answer);
      break;
    case "complete":
      answer(handleComplete(request));
      break;
    case "compare":
      answer(handleCompare(request));
      break;
    case "probe":
      handleProbe(request, answer);
      break;
    case "judge":
      answer(judge(request.attempt));
      break;
  }
}

addEventListener("message", ({ data: request }: MessageEvent<WorkerRequest>) => {
  reply("started");
  handle(request, (answer) => reply({ answer }));
  reply("done");
});
