import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Output } from "../index.ts";
import { JOBS } from "./jobs.ts";
import { Unreadable } from "./shared/files/project-files.ts";
import type { Hooks, ThreadState } from "./shared/threads/job.ts";
import {
  ANSWERED,
  BACKLOG,
  type FileAnswer,
  MAX_BACKLOG,
  type Reply,
  type Request,
  type WorkerData,
} from "./shared/threads/protocol.ts";

const { signals, answers }: WorkerData = workerData;
const state: ThreadState = {};

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

function sendOutput(output: Output): void {
  Atomics.add(signals, BACKLOG, 1);
  reply({ output });
  Atomics.wait(signals, BACKLOG, MAX_BACKLOG);
}

function readFile(path: string): string | undefined {
  const answered = Atomics.load(signals, ANSWERED);
  reply({ read: path });
  while (Atomics.load(signals, ANSWERED) === answered) Atomics.wait(signals, ANSWERED, answered);
  const answer: FileAnswer = receiveMessageOnPort(answers)?.message;
  if ("text" in answer) return answer.text;
  throw new Unreadable(answer.message, answer.limit);
}

parentPort?.on("message", ({ job: name, input, wantsOutput }: Request) => {
  const job = JOBS.find((each) => each.name === name);
  if (job === undefined) throw new Error(`no job is named ${name}`);
  const hooks: Hooks = {
    files: readFile,
    onOutput: wantsOutput ? sendOutput : undefined,
    onProgress: (...progress) => reply({ progress }),
  };
  reply({ result: JSON.stringify(job.run(input, hooks, state) ?? null) });
});
