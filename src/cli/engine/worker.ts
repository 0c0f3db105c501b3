import { parentPort, workerData } from "node:worker_threads";
import type { Output } from "../../index.ts";
import { Jobs } from "./jobs.ts";
import { MAX_BACKLOG, type Reply, type Request } from "./protocol.ts";

const backlog: Int32Array = workerData;
const jobs = new Jobs();

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

function sendOutput(output: Output): void {
  Atomics.add(backlog, 0, 1);
  reply({ output });
  Atomics.wait(backlog, 0, MAX_BACKLOG);
}

parentPort?.on("message", ({ job, args, wantsOutput }: Request) => {
  const result = Jobs.run(jobs, job, args, wantsOutput ? sendOutput : undefined);
  reply({ result: JSON.stringify(result ?? null) });
});
