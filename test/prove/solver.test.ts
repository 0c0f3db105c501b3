// The solver's thread is stood in for by one that does as each script says, to show what happens when it misbehaves.
import { afterEach, expect, test } from "@jest/globals";
import { Solver } from "../../src/prove/solver/solver.ts";
import { folderOf } from "../cli/folders.ts";

const at = folderOf({
  "thread.cjs": `const { parentPort } = require("node:worker_threads");
    parentPort.on("message", ({ script }) => {
      if (script === "hang") for (;;);
      if (script === "crash") throw new Error("out of memory");
      if (script === "late") setTimeout(() => parentPort.postMessage({ status: "unsat" }), 400);
      else parentPort.postMessage({ status: "sat", values: new Map() });
    });
    parentPort.postMessage({ status: "ready" });`,
});

const solver = new Solver(at("thread.cjs"));
afterEach(() => solver.stop());

const ask = (script, time) =>
  solver.ask({ script, tactics: [], seed: 0, milliseconds: time }, performance.now() + time);

test.each(["hang", "crash", "late"])(
  "after a question that goes `%s`, the next gets its own answer",
  async (script) => {
    await solver.start();
    expect((await ask(script, 50)).status).toBe("unknown");
    expect((await ask("plain", 30_000)).status).toBe("sat");
  },
);
