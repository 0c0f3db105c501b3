// The figures of `cadnum test`. FLOW_TEST_BIN names a command that runs the test files it is given, as `flow test` does.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure } from "./measure.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ENGINE = process.env.FLOW_TEST_BIN?.split(" ");

export function unitTests({ cadnum, scratch, rounds, heading, row }) {
  const cwd = join(scratch, "savings");
  cpSync(here("../examples/savings"), cwd, { recursive: true });
  const text = readFileSync(here("workloads/transfers_test.cdc"), "utf8");
  const copies = (count) =>
    Array.from({ length: count }, (_, n) => {
      // No two have the same text.
      writeFileSync(join(cwd, `tests/${n}_test.cdc`), `${text}// ${n}\n`);
      return `tests/${n}_test.cdc`;
    });
  const test = (files, ...flags) => ({
    argv: [process.execPath, "-r", here("peak-memory.cjs"), cadnum, "test", ...flags, ...files],
    cwd,
  });

  heading("Unit tests, 200 transactions a file", "This", "Against", "Ratio");
  const { once, tenfold, parallel } = measure(
    { once: test(copies(20), "--jobs", "1"), tenfold: test(copies(200), "--jobs", "1"), parallel: test(copies(200)) },
    rounds,
  );
  const mib = ({ kib }) => `${Math.round(kib / 1024)} MiB`;
  row("200 files against 20, time", tenfold.ms, once.ms, tenfold.ms / once.ms);
  row("200 files against 20, memory", mib(tenfold), mib(once), tenfold.kib / once.kib);
  row("200 files on one core, against all cores", tenfold.ms, parallel.ms, tenfold.ms / parallel.ms);
  if (!ENGINE) return;
  const { theirs } = measure({ theirs: { argv: [...ENGINE, ...copies(20)], cwd } }, 1);
  row("`flow test` against cadnum, 20 files", theirs.ms, once.ms, theirs.ms / once.ms);
}
