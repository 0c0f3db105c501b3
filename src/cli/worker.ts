import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Output } from "../index.ts";
import { JOBS } from "./jobs.ts";
import type { Hooks, Memory } from "./shared/engine/job.ts";
import {
  ANSWERED,
  BACKLOG,
  type FileAnswer,
  type Link,
  MAX_BACKLOG,
  type Reply,
  type Request,
} from "./shared/engine/protocol.ts";
import { Unreadable } from "./shared/files/project-files.ts";

const { signals, answers }: Link = workerData;
const memory: Memory = {};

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
  reply({ result: JSON.stringify(job.run(input, hooks, memory) ?? null) });
});
