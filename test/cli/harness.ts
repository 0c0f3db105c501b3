import { closeSync, openSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { main } from "../../src/cli/main.ts";
import { folderOf, relative } from "./folders.ts";

export function channel(overrides = {}) {
  return {
    text: "",
    isTerminal: false,
    hasColour: false,
    isClosed: false,
    width: undefined,
    write(text) {
      this.text += text;
    },
    flush() {},
    ...overrides,
  };
}

/** Stands in for a worker thread, on this one. */
export async function startThread() {
  const state = {};
  return { call: async (job, input, hooks = {}) => job.run(input, hooks, state), stop: async () => {} };
}

/** Runs a command line in this process. In its output, paths from `folderOf` are relative again. */
export async function cadnum(argv, { stdin = "", ...overrides } = {}) {
  const host = {
    version: "1.2.3",
    env: {},
    stdout: channel(),
    stderr: channel(),
    stdin: openSync(folderOf({ stdin })("stdin"), "r"),
    console: () => ({ input: Readable.from([stdin]), output: new PassThrough(), isInteractive: false }),
    startThread,
    ...overrides,
  };
  const code = await main(argv, host);
  closeSync(host.stdin);
  return { code, stdout: relative(host.stdout.text), stderr: relative(host.stderr.text) };
}
