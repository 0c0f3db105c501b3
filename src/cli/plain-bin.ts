// `run` or `eval` with operands alone. There is no option to parse, so Commander is not loaded.
import { conclude } from "./conclude.ts";
import { host } from "./process-host.ts";
import { runCode, runFile } from "./running.ts";

const argv = process.argv.slice(2);
const [command, operand = "", ...args] = argv;

conclude(argv, host, () => (command === "run" ? runFile : runCode)(operand, args, {}, host)).then((code) => {
  process.exitCode = code;
});
