// The `cadnum` file. bin.ts is bundled twice: whole, and with only what `run` and `eval` need. This picks one.
import Module from "node:module";
import { join } from "node:path";

// From version 22, Node can keep what it compiles for the next run.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();

const command = process.argv[2];
require(join(__dirname, command === "run" || command === "eval" ? "quick.cjs" : "full.cjs"));
