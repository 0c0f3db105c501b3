import { handleRun } from "../../playground/src/engine/running.ts";

/** All that the page's worker finds out about a program. */
export function run(source, args = [], argNames = undefined) {
  const request = { kind: "run", source, args, argNames, runsLonger: false };
  const updates = [];
  handleRun(request, (update) => updates.push(update));
  const outputs = updates.flatMap(({ output }) => output ?? []);
  return Object.assign({ request, stages: updates.map(({ stage }) => stage), outputs }, ...updates);
}
