// The `cadnum` file. It picks the smallest bundle that can serve the command line.
import Module from "node:module";
import { join } from "node:path";

// From version 22, Node can keep what it compiles for the next run.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();

const [command, ...words] = process.argv.slice(2);
const runs = command === "run" || command === "eval";
const isPlain = words.length > 0 && !words.some((word) => word.startsWith("-"));
require(join(__dirname, runs ? (isPlain ? "plain.cjs" : "quick.cjs") : "full.cjs"));
